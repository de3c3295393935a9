#pragma once

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

/// Whether complete particles look like a two-dimensional simulation: they lie in one plane, of any tilt,
/// and overlap there. A line of particles, or a few that stand apart, are not flat.
bool isFlat(const Particles& particles, const Particles& sample, const Ranks& ranks);

}  // namespace sph
