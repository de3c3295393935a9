#pragma once

#include <string>
#include <vector>

#include "Filters/vtkSPHFilter.h"

namespace sph {
class FieldSampler;
}

/// What the filters share that sum the fields of many arrays at points of their own.
class VTKSPHVOLUME_EXPORT vtkSPHResampler : public vtkSPHFilter {
public:
  vtkAbstractTypeMacro(vtkSPHResampler, vtkSPHFilter);

  ///@{
  /// The arrays that become point arrays of the output. With none, they are every floating-point array and
  /// the density.
  void AddPointArray(const char* name);
  void ClearPointArrays();
  ///@}

protected:
  vtkSPHResampler(const char* label, const char* outputType) : vtkSPHFilter(label, outputType) {}
  vtkSPHResampler(const char* label, int copiedPort) : vtkSPHFilter(label, copiedPort) {}

  sph::FieldArrays ArraysToRead(vtkDataObject*, const sph::Ranks&) override;
  bool NeedsSample() const override { return this->Settings.normalize; }
  void Compute(vtkDataObject* input, const sph::ParticleSource& source, vtkInformationVector* outputs) final;

  /// Fills the output, or throws sph::Error. All ranks call it together.
  virtual void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) = 0;

private:
  std::vector<std::string> PointArrays;
};
