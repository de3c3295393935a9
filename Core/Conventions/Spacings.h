#pragma once

#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

/// `Neighbours::spacingAt` for each of this rank's particles, with the work spread over the ranks.
std::vector<double> spacingsOf(const Particles& particles, const Ranks& ranks);

}  // namespace sph
