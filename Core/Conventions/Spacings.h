#pragma once

#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

/// `Nearest::spacing` for each of this rank's particles that is `wanted`, with the work spread over the
/// ranks.
std::vector<double> spacingsOf(const Particles& particles, const std::vector<bool>& wanted, int dimensions,
                               const Ranks& ranks);

}  // namespace sph
