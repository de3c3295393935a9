#pragma once

#include "Filters/vtkSPHResampler.h"

/// The fields in a box, as the points of an image.
class VTKSPHVOLUME_EXPORT vtkSPHGrid : public vtkSPHResampler {
public:
  static vtkSPHGrid* New();
  vtkTypeMacro(vtkSPHGrid, vtkSPHResampler);

  /// All 0 takes the periodic box, or else that of all supports.
  vtkSetVector6Macro(Bounds, double);
  /// The points along each axis, up to 2^28 in all. More are an error. A single one lies in the middle.
  vtkSetVector3Macro(Resolution, int);
  /// Without Bounds or a periodic box, the box is widened as sph::widened does.
  vtkSetVector3Macro(Proportions, double);
  /// Each value is the mean over the cell around its point.
  vtkSetMacro(CellMeans, bool);

protected:
  vtkSPHGrid() : vtkSPHResampler("SPH Grid", "vtkImageData") {}
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  void Check() const override;
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) override;

private:
  double Bounds[6]{};
  int Resolution[3]{};
  double Proportions[3]{};
  bool CellMeans{};
};
