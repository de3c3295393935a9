#pragma once

#include "Core/Field/Particle.h"

namespace sph {

/// Replaces each particle by all of its periodic images whose support reaches into `box`.
/// Throws Error if the box has no volume, or is so small that the images would exhaust memory.
void addPeriodicImages(Particles& particles, const Box& box);

}  // namespace sph
