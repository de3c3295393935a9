#pragma once

#include "Core/Particles/ParticleSet.h"

namespace sph {

/// Complete and valid particles that come in pieces, so that they need not all be in memory.
struct ParticleStream {
  using Visit = std::function<void(const ParticleSet&, Part)>;

  std::size_t pieces = 0;
  /// Calls `visit` for the particles of a piece, on the calling thread and as often as it likes. Several
  /// threads call it at once, and a piece may be asked for again. It may throw.
  std::function<void(std::size_t piece, const Visit& visit)> read;
  /// About how many all pieces have, on all ranks.
  double total = 0;
};

}  // namespace sph
