#include "Filters/ParticleErrors.h"

#include "Core/Analysis/ErrorEstimate.h"
#include "Core/Parallel.h"
#include "Filters/BlockCopies.h"

namespace sph {

void copyWithErrors(vtkDataObject* input, const ParticleSource& source, const Field& field,
                    const Particles& particles, vtkDataObject* output) {
  std::vector<int> bands(particles.size());
  std::vector<double> quantizationErrors(particles.size()), combinedErrors(particles.size());
  parallelFor(particles.size(), [&](std::size_t i) {
    const ParticleReport report = reportParticle(field, particles[i]);
    bands[i] = report.band;
    quantizationErrors[i] = report.quantizationError;
    combinedErrors[i] = report.combinedError;
  });
  const ParticleOutput copy(input, source, particles.size(), output);
  copy.add("SPHBand", bands, -1);
  copy.add("SPHQuantizationError", quantizationErrors, missing);
  copy.add("SPHCombinedError", combinedErrors, missing);
}

}  // namespace sph
