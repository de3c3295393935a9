#pragma once

#include <optional>
#include <vector>

#include "Core/Conventions/NeighbourSearch.h"
#include "Core/Ranks.h"

namespace sph {

/// `Nearest::spacing` for each of this rank's particles, with the work spread over the ranks. In a
/// `periodicBox`, those near its opposite faces are neighbours too.
std::vector<double> spacingsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks,
                               const std::optional<Box>& periodicBox = {});

/// Whether some probes share their places with a few other particles, as the ghosts of a parallel run do.
bool showCopies(const std::vector<Nearest>& ofProbes);
/// Keeps one particle in each place, on any rank.
ParticleSet withoutCopies(const ParticleSet& particles, const Ranks& ranks);

}  // namespace sph
