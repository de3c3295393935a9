#pragma once

#include <vector>

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// `Nearest::spacing` for each of this rank's particles, with the work spread over the ranks.
std::vector<double> spacingsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks);

}  // namespace sph
