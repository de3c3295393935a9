#pragma once

#include <cstddef>
#include <vector>

#include "Core/Field/Members.h"

namespace sph {

class Kernel;

inline constexpr int clusterSize = 16;

/// The most that a kernel of peak 1, or a fit to it, reaches at or beyond a distance.
class Envelope {
public:
  explicit Envelope(const Kernel& kernel);
  double operator()(double distanceSquared) const {
    return steps_[static_cast<int>(distanceSquared * stepCount)];
  }

private:
  static constexpr int stepCount = 64;
  std::array<double, stepCount + 1> steps_{};
};

/// A k-d tree over one band's particles. Its leaves are clusters: runs of `clusterSize` neighbours.
class ClusterTree {
public:
  struct Node {
    Box box;            ///< of the positions
    double radius = 0;  ///< the largest
    PerSum peaks{};     ///< summed magnitudes
    int firstCluster = 0;
    int clusters = 0;
  };

  ClusterTree() = default;

  /// Reorders the members into clusters. The result does not depend on the order that they came in.
  explicit ClusterTree(const BandRun& run);

  int clusterCount() const { return nodes_.empty() ? 0 : nodes_[0].clusters; }

  /// Walks down from the root, into the children of each node for which `visitor` returns true.
  template <typename Visitor>
  void visit(Visitor&& visitor) const {
    for (std::size_t i = 0; i < nodes_.size();) {
      i += visitor(nodes_[i]) ? 1 : 2 * nodes_[i].clusters - 1;
    }
  }

  /// A true bound on the magnitude of each sum in `region`.
  PerSum boundIn(const Box& region, const Envelope& envelope) const;

  /// The same for all of space.
  PerSum bound(const Envelope& envelope) const {
    return nodes_.empty() ? PerSum{} : boundBelow(0, nodes_[0].box, envelope);
  }

private:
  void build(std::size_t node, int firstCluster, Member* members, std::size_t count, const Scale& unit);
  PerSum boundBelow(std::size_t node, const Box& cell, const Envelope& envelope) const;

  std::vector<Node> nodes_;  ///< each node, then its lower subtree, then its upper one
};

}  // namespace sph
