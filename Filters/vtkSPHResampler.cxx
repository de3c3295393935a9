#include "Filters/vtkSPHResampler.h"

#include "Filters/FieldSampler.h"

sph::FieldArrays vtkSPHResampler::ArraysToRead(vtkDataObject*, const sph::Ranks&) {
  return {};
}

void vtkSPHResampler::Compute(vtkDataObject* input, const sph::ParticleSource& source,
                              vtkInformationVector* outputs) {
  const sph::FieldSampler fields(input, source, this->PointArrays, this->ProgressReporter(),
                                 [this](const std::string& message) { this->Warn(message); });
  this->Resample(fields, outputs);
}
