#pragma once

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

/// The dimensions of the simulation that particles as they are read seem to come from: 1 or 2 if they lie on
/// one line or in one plane, of any tilt, and overlap there. A few that stand apart count as 3.
int dimensionsOf(const Particles& particles, double supportFactor, const Ranks& ranks);

}  // namespace sph
