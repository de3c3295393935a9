#pragma once

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// Some blocks of a set, by ascending index.
using BlockGroup = std::vector<std::size_t>;

ParticleSet particlesOf(const ParticleSet& all, const BlockGroup& group);
/// The number of its particles on all ranks.
std::size_t totalOf(const ParticleSet& all, const BlockGroup& group);

/// The blocks with particles that store the same quantities.
std::vector<BlockGroup> groupsByStored(const ParticleSet& particles);

/// The blocks that share their estimates, the largest population first. Blocks that store the same are taken
/// for parts of one body, however it was split, unless one is evenly packed with a spacing of its own.
std::vector<BlockGroup> populationsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks);

}  // namespace sph
