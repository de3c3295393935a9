#include "Filters/vtkSPHResampler.h"

#include "Core/Text.h"
#include "Filters/FieldSampler.h"

void vtkSPHResampler::AddPointArray(const char* name) {
  if (name && *name) {
    this->PointArrays.emplace_back(name);
    this->Modified();
  }
}

void vtkSPHResampler::ClearPointArrays() {
  this->PointArrays.clear();
  this->Modified();
}

sph::FieldArrays vtkSPHResampler::ArraysToRead(vtkDataObject*, const sph::Ranks&) {
  return {};
}

void vtkSPHResampler::Compute(vtkDataObject* input, const sph::ParticleSource& source,
                              vtkInformationVector* outputs) {
  const sph::FieldSampler fields(input, source, this->PointArrays, this->ProgressReporter());
  std::vector<std::string> gaps;
  for (const sph::PointValues::Array& array : fields.arrays()) {
    if (array.gaps > 0) {
      gaps.push_back(sph::withCommas(array.gaps) + " in \"" + array.name + "\"");
    }
  }
  if (!gaps.empty()) {
    this->Warn("particles that lack an array, or have no finite value in it, add nothing to its field: " +
               sph::joined(gaps, "; ") + ".");
  }
  this->Resample(fields, outputs);
}
