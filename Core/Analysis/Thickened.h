#pragma once

#include "Core/Field/Particle.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// Three-dimensional particles whose field, in their plane, is that of a run with these `dimensions`.
inline Particles thickened(Particles particles, const Kernel& kernel, int dimensions) {
  for (std::size_t i = 0; dimensions == 2 && i < particles.size(); ++i) {
    particles[i].mass *= kernel.scaleIn(2) * particles[i].radius;
  }
  return particles;
}

}  // namespace sph
