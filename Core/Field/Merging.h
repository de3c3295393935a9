#pragma once

#include "Core/Field/Field.h"

// Neighbours of one size merge into a wide particle, which keeps the integral of every sum. Both ways to find
// them use all threads. The order of the particles changes nothing but the rounding of doubles.

namespace sph {

/// While the camera moves, at most about `mostMerged` particles stand for any more than `mostUnmerged`.
inline constexpr double mostMerged = 50000, mostUnmerged = 200000;

/// Merges subtrees of at least `groupSize` particles. Those that belong to another rank or are periodic
/// images are left out.
Particles mergeInSubtrees(const Field& field, double groupSize);

/// Particles that have no trees merge within the cells of a grid, which is several times faster than making
/// one.
struct CellMerging {
  double groupSize = 1;      ///< about how many particles become one
  double typicalRadius = 1;  ///< the middle of one octave of sizes
  int dimensions = 3;
  Weighting weighting = Weighting::None;
};
Particles mergeInCells(const ParticleSet& particles, const CellMerging& merging);

}  // namespace sph
