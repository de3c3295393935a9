#pragma once

#include "Core/Particles/ParticleSet.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// Three-dimensional particles whose field, in their plane, is that of a run with these `dimensions`.
inline ParticleSet thickened(const ParticleSet& particles, const Kernel& kernel, int dimensions) {
  const auto massOf = [&](const Particle& one) { return one.mass * (kernel.scaleIn(2) * one.radius); };
  return dimensions == 2 ? particles.withMasses(massOf) : particles;
}

}  // namespace sph
