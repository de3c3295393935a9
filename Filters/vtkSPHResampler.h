#pragma once

#include "Filters/vtkSPHArraysFilter.h"

namespace sph {
class FieldSampler;
}

/// What the filters share that sum the fields of many arrays at points of their own. The listed arrays become
/// point arrays of the output. With none, they are every floating-point array and the density.
class VTKSPHVOLUME_EXPORT vtkSPHResampler : public vtkSPHArraysFilter {
public:
  vtkAbstractTypeMacro(vtkSPHResampler, vtkSPHArraysFilter);

protected:
  vtkSPHResampler(const char* label, const char* outputType) : vtkSPHArraysFilter(label, outputType) {}
  vtkSPHResampler(const char* label, int copiedPort) : vtkSPHArraysFilter(label, copiedPort) {}

  sph::FieldArrays ArraysToRead(vtkDataObject*, const sph::Ranks&) override;
  bool NeedsSample() const override { return this->Settings.normalize; }
  void Compute(vtkDataObject* input, const sph::ParticleSource& source, vtkInformationVector* outputs) final;

  /// Fills the output, or throws sph::Error. All ranks call it together.
  virtual void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) = 0;
};
