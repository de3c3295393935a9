#pragma once

#include <optional>

#include "Core/Particles/ParticleSet.h"

namespace sph {

/// The image of a point that lies in the periodic box, if there is one.
Vector wrapped(Vector point, const std::optional<Box>& box);

/// All periodic images whose support reaches into the box, if there is one. They share the particles' arrays.
/// Throws Error if the box has no volume, or is so small that the images would exhaust memory.
ParticleSet withPeriodicImages(const ParticleSet& particles, const std::optional<Box>& box);

}  // namespace sph
