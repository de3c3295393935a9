#pragma once

#include <vector>

#include "Core/Field/Members.h"

namespace sph {

/// What choosing the quanta needs to know of a band.
struct BandSummary {
  BandKey key = 0;
  double count = 0;
  double smallestRadius = infinity;
  double sharpness = 0;  ///< the sum of (`smallestRadius` / radius)^8 over the particles that are counted
  PerSum bound{};        ///< on the magnitude of each of the band's sums, anywhere
  Scale weakest;         ///< the largest radius with the faintest peaks
  Scale representative;
  double represented = 0;  ///< the number of particles that `representative` was taken from
};

/// Summarises one band, or all together.
BandSummary summarise(const std::vector<BandRun>& runs, const FieldSettings& settings);

/// Combines the summaries of all processes, by ascending key. A median becomes the median of their medians.
std::vector<BandSummary> agree(const std::vector<BandSummary>& own, const FieldSettings& settings);

/// True where one pair of quanta serves all bands.
bool usesGlobalQuanta(const FieldSettings& settings);

}  // namespace sph
