#pragma once

#include <array>
#include <string>

#include "Filters/vtkSPHFilter.h"

/// The field's integral along an axis, as an image whose cell array Projection is the mean over each cell.
class VTKSPHVOLUME_EXPORT vtkSPHProjection : public vtkSPHFilter {
public:
  static vtkSPHProjection* New();
  vtkTypeMacro(vtkSPHProjection, vtkSPHFilter);

  /// "X", "Y" or "Z". Another name is an error.
  vtkSetStdStringFromCharMacro(Axis);
  /// The cells along the other two axes, each from 1 to 8,192. Another number is an error.
  vtkSetVector2Macro(Resolution, int);
  /// The box that is projected. All 0 takes the periodic box, or else that of all supports.
  vtkSetVector6Macro(Bounds, double);

protected:
  vtkSPHProjection() : vtkSPHFilter("SPH Projection", "vtkImageData") {}
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  void Compute(vtkDataObject*, sph::ParticleSource& source, vtkInformationVector* outputs) override;

private:
  std::array<int, 3> Cells() const;

  std::string Axis;
  int Resolution[2]{};
  double Bounds[6]{};
};
