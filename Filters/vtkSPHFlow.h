#pragma once

#include "Filters/vtkSPHMeasure.h"

/// The flow of a liquid through the mesh at input port 1, over time. See sph::measureFlow.
class VTKSPHVOLUME_EXPORT vtkSPHFlow : public vtkSPHMeasure {
public:
  static vtkSPHFlow* New();
  vtkTypeMacro(vtkSPHFlow, vtkSPHMeasure);

  /// "Auto" takes the name that codes use.
  vtkSetStdStringFromCharMacro(VelocityArray);

protected:
  vtkSPHFlow() : vtkSPHMeasure("SPH Flow", 2) {}
  void Check() const override;
  sph::FieldArrays ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) override;
  std::vector<sph::Measurement> Measure(vtkDataObject*, const sph::ParticleSource& source) override;

private:
  std::string VelocityArray;
};
