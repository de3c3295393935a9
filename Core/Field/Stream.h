#pragma once

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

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

/// Particles that are in memory. All ranks call it together.
inline ParticleStream streamOf(const ParticleSet& particles, const Ranks& ranks) {
  // Many for each thread, so that they share the work evenly, and whole batches where there are enough.
  const std::size_t size = std::clamp<std::size_t>(particles.size() / 128 / threadCount(), 1, 2048);
  const std::size_t rounded = size < ParticleSet::batchSize ? size : size - size % ParticleSet::batchSize;
  return {(particles.size() + rounded - 1) / rounded,
          [particles, rounded](std::size_t piece, const ParticleStream::Visit& visit) {
            visit(particles, {piece * rounded, std::min(particles.size(), (piece + 1) * rounded)});
          },
          ranks.reduced(static_cast<double>(particles.size()), Reduction::Sum)};
}

}  // namespace sph
