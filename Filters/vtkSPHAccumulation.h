#pragma once

#include "Filters/vtkSPHFilter.h"

/// Shows why the sweep uses integers: the field on a grid, accumulated along z in three ways.
///
/// The output is an image with the cell arrays Floats, SlicedFloats and Integers.
class VTKSPHVOLUME_EXPORT vtkSPHAccumulation : public vtkSPHFilter {
public:
  static vtkSPHAccumulation* New();
  vtkTypeMacro(vtkSPHAccumulation, vtkSPHFilter);

  /// The cells along each axis, up to 2^26 in all. More are an error.
  vtkSetVector3Macro(Resolution, int);
  /// All 0 takes the periodic box, or else that of all supports.
  vtkSetVector6Macro(Bounds, double);
  /// How often SlicedFloats begins afresh along a ray, from 1 to 1,000. Another number is an error.
  vtkSetMacro(Slices, int);

protected:
  vtkSPHAccumulation() : vtkSPHFilter("SPH Accumulation", "vtkImageData") {}
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Compute(vtkDataObject*, const sph::ParticleSource& source, vtkInformationVector* outputs) override;

private:
  int Resolution[3]{};
  double Bounds[6]{};
  int Slices{};
};
