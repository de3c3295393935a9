#pragma once

#include "Filters/vtkSPHFilter.h"

/// The field along a line, as it is drawn and as the direct sum of the kernels gives it.
///
/// The output is one polyline with the point arrays Approximation, DirectSum and arc_length.
class VTKSPHVOLUME_EXPORT vtkSPHLineProfile : public vtkSPHFilter {
public:
  static vtkSPHLineProfile* New();
  vtkTypeMacro(vtkSPHLineProfile, vtkSPHFilter);

  vtkSetVector3Macro(Point1, double);
  vtkSetVector3Macro(Point2, double);
  /// The number of segments, from 1 to a million. Another number is an error.
  vtkSetMacro(Resolution, int);

protected:
  vtkSPHLineProfile() : vtkSPHFilter("SPH Line Profile", "vtkPolyData") {}
  bool NeedsSample() const override { return this->Settings.normalize; }
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Compute(vtkDataObject*, const sph::ParticleSource& source, vtkInformationVector* outputs) override;

private:
  double Point1[3]{};
  double Point2[3]{};
  int Resolution{};
};
