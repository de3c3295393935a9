#pragma once

#include "Core/Field/ClusterTree.h"

namespace sph {

/// Replaces the subtrees of at most `mostClusters` clusters with one wide particle each, which keeps the
/// integral of every sum. Members that belong to another rank or are periodic images are left out.
Particles mergeNeighbours(const BandRun& run, const ClusterTree& tree, int mostClusters,
                          const FieldSettings& settings);

}  // namespace sph
