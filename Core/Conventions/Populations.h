#pragma once

#include "Core/Conventions/Kind.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// Some blocks of a set, by ascending index.
using BlockGroup = std::vector<std::size_t>;

ParticleSet particlesOf(const ParticleSet& all, const BlockGroup& group);
/// The blocks with particles that store the same quantities.
std::vector<BlockGroup> groupsByStored(const ParticleSet& particles);

/// Particles that store the same, and share their estimates.
struct Population {
  struct Member {
    Kind kind;
    /// Those of that kind. Their masses and densities are divided by `Kind::typical`, so that all phases
    /// look like one.
    ParticleBlock block;
  };

  std::vector<Member> members;
  bool hadCopies = false;  ///< of particles, which the members leave out

  ParticleSet particles() const;
  /// On all ranks.
  std::size_t total() const;
};

/// The largest first. A type is a population unless it is packed together with others, as walls and liquids
/// are. The blocks, types and phases that remain are one body, but for those with a spacing of their own.
std::vector<Population> populationsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks);

/// What a code may have summed apart, such as gas and dust.
enum class Division { ByType, ByBlock, ByMass };
/// The largest first.
std::vector<Population> divided(const ParticleSet& particles, Division division, int dimensions,
                                const Ranks& ranks);

}  // namespace sph
