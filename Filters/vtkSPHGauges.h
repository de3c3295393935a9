#pragma once

#include "Filters/vtkSPHMeasure.h"

namespace sph {
class GaugeSieve;
struct Gauges;
}  // namespace sph

/// The level of a liquid and its fields at some points, over time. See sph::readGauges. An empty
/// list of arrays stands for every floating-point one and the density.
class VTKSPHVOLUME_EXPORT vtkSPHGauges : public vtkSPHMeasure {
public:
  static vtkSPHGauges* New();
  vtkTypeMacro(vtkSPHGauges, vtkSPHMeasure);

  ///@{
  /// From 1 to 10,000. Another number is an error.
  void AddPoint(double x, double y, double z);
  void ClearPoints();
  ///@}
  vtkSetVector3Macro(Up, double);

protected:
  vtkSPHGauges() : vtkSPHMeasure("SPH Gauges", 1) {}
  void Check() const override;
  sph::FieldArrays ArraysToRead(vtkDataObject*, const sph::Ranks&) override;
  std::vector<sph::Measurement> Measure(vtkDataObject* input, const sph::ParticleSource& source) override;

private:
  sph::Gauges Request() const;

  std::vector<double> Points;
  double Up[3]{};
  std::shared_ptr<const sph::GaugeSieve> Sieve;
  vtkMTimeType SieveTime = 0;
};
