#pragma once

#include <optional>

#include "Core/Field/Particle.h"

namespace sph {

/// Moves each particle to its image in the periodic box, if there is one, and returns them.
Particles& wrapped(Particles& particles, const std::optional<Box>& box);

/// Replaces each particle by all of its periodic images whose support reaches into `box`.
/// Throws Error if the box has no volume, or is so small that the images would exhaust memory.
void addPeriodicImages(Particles& particles, const Box& box);

}  // namespace sph
