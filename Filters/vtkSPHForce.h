#pragma once

#include "Filters/vtkSPHMeasure.h"

/// The force and the torque of a liquid's pressure on the body at input port 1, over time. The body is a mesh
/// if it has faces or lines, and else boundary particles. See sph::measureForce.
class VTKSPHVOLUME_EXPORT vtkSPHForce : public vtkSPHMeasure {
public:
  static vtkSPHForce* New();
  vtkTypeMacro(vtkSPHForce, vtkSPHMeasure);

  /// About which the torque is taken.
  vtkSetVector3Macro(Point, double);
  /// "Auto" takes the name that codes use.
  vtkSetStdStringFromCharMacro(PressureArray);
  ///@{
  /// Whole numbers, such as "12, 21". Only the body's particles that have one of them in that array count.
  vtkSetStdStringFromCharMacro(Markers);
  vtkSetStdStringFromCharMacro(MarkerArray);
  ///@}

protected:
  vtkSPHForce() : vtkSPHMeasure("SPH Force", 2) {}
  void Check() const override;
  sph::FieldArrays ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) override;
  std::vector<sph::Measurement> Measure(vtkDataObject*, const sph::ParticleSource& source) override;

private:
  double Point[3]{};
  std::string PressureArray;
  std::string Markers;
  std::string MarkerArray;
};
