#pragma once

#include "Core/Field/ClusterTree.h"

namespace sph {

/// While the camera moves, at most about `mostMerged` particles stand for any more than `mostUnmerged`.
inline constexpr double mostMerged = 50000, mostUnmerged = 200000;

/// Replaces the subtrees of at most `mostClusters` clusters with one wide particle each, which keeps the
/// integral of every sum. Members that belong to another rank or are periodic images are left out.
Particles mergeNeighbours(const BandRun& run, const ClusterTree& tree, int mostClusters,
                          const FieldSettings& settings);

/// For particles that have no trees, those of one size merge within the cells of a grid.
struct CellMerging {
  double groupSize = 1;      ///< about how many particles become one
  double typicalRadius = 1;  ///< the middle of one octave of sizes
  int dimensions = 3;
  bool byMass = false;  ///< keeps the sums of m and m value, and else those of m / density and its product
};
Particles mergeInCells(const Particles& particles, const CellMerging& merging);

}  // namespace sph
