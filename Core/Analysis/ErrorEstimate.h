#pragma once

#include <vector>

#include "Core/Analysis/LineProfile.h"

namespace sph {

/// One pair of quanta in the paper's terms. Values are those of the coloured sum.
struct BandReport {
  double particles = 0;  ///< with their periodic images
  double smallestSmoothingLength = 0;
  double largestSmoothingLength = 0;
  double representativeSmoothingLength = 0;
  double representativeAmplitude = 0;  ///< phi: mass times value, over density times smoothing length cubed
  double fieldBound = 0;               ///< a_max
  Quanta quanta;
  double quantizationError = 0;  ///< Q of the representative
  double combinedError = 0;
  double worstCombinedError = 0;  ///< a bound on that of any particle
};

/// One for each band, or a single one for global quanta.
std::vector<BandReport> reportBands(const Field& field);

struct ParticleReport {
  int band = 0;  ///< in `reportBands`
  double quantizationError = 0;
  double combinedError = 0;
};

/// For one of the particles that `field` was built from.
ParticleReport reportParticle(const Field& field, const Particle& particle);

struct ConfigurationReport {
  Quantization quantization;
  double relativeCost = 0;
  bool inUse = false;
  bool worthwhile = false;  ///< no other is as cheap and as accurate, and better in one of the two
};

/// Cheapest first. Each is what forcing that configuration would draw, and the one in use is `field`'s own.
std::vector<ConfigurationReport> reportConfigurations(const Field& field, const ParticleSet& particles);

/// The relative L2 error of the quantised field against the direct sum, on seeded rays. Of a field with
/// several sums it is the largest. The rays pass through `particles`, which are the same in all processes.
double measureError(const Comparison& comparison, Particles particles);

}  // namespace sph
