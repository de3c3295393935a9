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

protected:
  vtkSPHGrid() : vtkSPHResampler("SPH Grid", "vtkImageData") {}
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  void Check() const override;
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) override;

private:
  double Bounds[6]{};
  int Resolution[3]{};
};
