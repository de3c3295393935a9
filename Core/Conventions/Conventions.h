#pragma once

#include <map>

#include "Core/Conventions/Estimates.h"
#include "Core/Particles/Cached.h"

namespace sph {

/// How particles as they are read become complete.
struct Conventions {
  int dimensions = 3;
  KernelChoice choice;
  /// Spacings are measured across its faces. The host sets it, since it moves with the particles.
  std::optional<Box> periodicBox;
  /// For each kind in a block. The first also serves particles of no known kind.
  std::multimap<BlockKey, Estimates> estimates;
  /// If some particles were copies of others, the number of all, and else 0.
  std::size_t countWithCopies = 0;

  bool guessed() const;
  std::vector<std::string> warnings() const;
  /// Of the largest population that has one, or 0.
  double constant(double Estimates::*member) const;
  /// Those for the same particles, or null.
  const Estimates* find(const BlockKey& key, const Kind& kind) const;
  /// Forgets the kinds that a selection has none of. All ranks call it together.
  void keepKindsOf(const ParticleSet& particles, const Ranks& ranks);
};

/// Settles what is not given, from samples of the particles of all ranks. Each finds what one rank would.
Conventions findConventions(const ParticleSet& particles, const Given& given, const Ranks& ranks);

/// What the search for neighbours found, for each set of stored quantities and each medium. It serves again
/// while no particle has moved.
using KeptSpacings = std::map<std::pair<int, std::optional<double>>, Cached<std::vector<double>>>;

/// Turns smoothing lengths into support radii, fills in what is missing, and numbers the populations that are
/// not given. A block that lacks something must have estimates.
ParticleSet applyConventions(const Conventions& conventions, const ParticleSet& particles, const Ranks& ranks,
                             KeptSpacings& kept);

}  // namespace sph
