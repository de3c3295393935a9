#pragma once

#include <memory>
#include <string>
#include <vector>

#include "Filters/vtkSPHArraysFilter.h"

namespace sph {
class ParticleSet;
struct LiquidStep;
struct Measurement;
}  // namespace sph

/// What the filters share whose table has a row for each time step of their input. Of several ranks, the
/// first gets the table.
///
/// The pipeline runs it once for each step. It sends a
/// StartAnimationCueEvent before the first step. If it is aborted, it keeps the rows that it has.
class VTKSPHVOLUME_EXPORT vtkSPHMeasure : public vtkSPHArraysFilter {
public:
  vtkAbstractTypeMacro(vtkSPHMeasure, vtkSPHArraysFilter);

protected:
  vtkSPHMeasure(const char* label, int inputs);
  ~vtkSPHMeasure() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Compute(vtkDataObject* input, const sph::ParticleSource& source, vtkInformationVector*) final;

  /// The results of one step, or throws sph::Error. All ranks call it together.
  virtual std::vector<sph::Measurement> Measure(vtkDataObject* input, const sph::ParticleSource& source) = 0;

  /// `particles` are those of `source`, perhaps with other attributes.
  sph::LiquidStep StepOf(const sph::ParticleSource& source, const sph::ParticleSet& particles);
  /// The data at input port 1, or null.
  vtkDataObject* SecondInput() const;
  /// The particles' arrays on any rank: the vectors, or else the scalars.
  static std::vector<std::string> ArrayNames(vtkDataObject* input, const sph::Ranks& ranks, bool vectors);

private:
  void Finish(vtkInformationVector* outputs);

  struct vtkSeries;
  std::unique_ptr<vtkSeries> Series;  ///< while it goes through the steps
};
