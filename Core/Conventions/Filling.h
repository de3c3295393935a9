#pragma once

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// The typical sum of (m / density) W among complete particles, and so the field over the particles' values.
/// It is 1 in a simulation, and far from that where masses, densities and lengths are in different units.
double measureFilling(const ParticleSet& particles, const Particles& sample, const Kernel& kernel,
                      int dimensions, const Ranks& ranks);

/// Leaves out particles that are far larger than those of `sample`, the faintest first, as long as all of
/// them together add less than `tolerance` to the sum of (m / density) W anywhere.
ParticleSet withoutFaintGiants(const ParticleSet& particles, const Particles& sample, const Kernel& kernel,
                               int dimensions, double tolerance, const Ranks& ranks);

}  // namespace sph
