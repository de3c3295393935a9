#pragma once

#include "Core/Conventions/Conventions.h"
#include "Core/Conventions/Dimensions.h"

// Conventions belong to a simulation, so the first time step that is seen settles them for all.

namespace sph {

/// What the time steps of a simulation have shown so far.
struct Findings {
  Conventions conventions;
  Shape shape;                 ///< with the most dimensions that any time step had
  std::uint64_t lastStep = 0;  ///< a hash of this rank's particles, where a host may bring one step again
};

/// The number of particles in each block, on all ranks.
using BlockTotals = std::map<BlockKey, std::size_t>;

/// Whether `kept` serves the blocks of another step with no look at their particles: it has proven
/// conventions for each, from enough particles.
bool isFinal(const Conventions& kept, const BlockTotals& totals);

/// Takes in the valid particles of a step. `given.dimensions` is 0 where they are to be found. A guess gives
/// way only to proof, to several times as many particles, or to a compression that no liquid allows.
void study(const ParticleSet& particles, Given given, const Ranks& ranks, Findings& findings);

}  // namespace sph
