#pragma once

#include <vector>

#include "Core/Field/BandRule.h"

namespace sph {

/// The radius and the peaks' magnitudes of a real or an imagined particle.
struct Scale {
  double radius = 0;
  PerSum peaks{};  ///< 0 where the particles add nothing to a sum
};

/// What choosing the quanta needs to know of a band.
struct BandSummary {
  BandKey key = 0;
  double count = 0;
  double smallestRadius = infinity;
  PerSum bound{};  ///< on the magnitude of each of the band's sums, anywhere
  Scale weakest;   ///< the largest radius with the faintest peaks
  Scale representative;
  double represented = 0;  ///< the number of particles that `representative` was taken from
};

/// Summarises the particles [first, last), which are those of one band or of all.
BandSummary summarise(const Particle* first, const Particle* last, const Sums& sums, const BandRule& rule,
                      const FieldSettings& settings);

/// Merges the summaries of all processes, by ascending key. A median becomes the median of their medians.
std::vector<BandSummary> agree(const std::vector<BandSummary>& own, const FieldSettings& settings);

/// True where one pair of quanta serves all bands.
bool usesGlobalQuanta(const FieldSettings& settings);

}  // namespace sph
