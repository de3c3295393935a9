#pragma once

#include <cstddef>
#include <vector>

#include "Core/Field/ClusterOrder.h"
#include "Core/Field/Sums.h"

namespace sph {

class Kernel;

/// The squared distance between the nearest points of two boxes.
inline double gapSquared(const Box& a, const Box& b) {
  const auto gap = [](double lowA, double highA, double lowB, double highB) {
    return std::max(std::max(lowA - highB, lowB - highA), 0.0);
  };
  const Vector gaps{gap(a.low.x, a.high.x, b.low.x, b.high.x), gap(a.low.y, a.high.y, b.low.y, b.high.y),
                    gap(a.low.z, a.high.z, b.low.z, b.high.z)};
  return dot(gaps, gaps);
}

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

/// The spatial index: a k-d tree over the particles of a band, or over those that are searched for
/// neighbours. Its leaves are clusters: runs of `clusterSize` neighbours.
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

  /// For particles in the order of `sortIntoClusters`. `leafOf` gives the box, radius and peaks of a cluster.
  ClusterTree(int clusters, const std::function<Node(int)>& leafOf);

  int clusterCount() const { return nodes_.empty() ? 0 : nodes_[0].clusters; }
  /// There must be a cluster.
  const Node& root() const { return nodes_.front(); }
  /// Of a node that is no leaf.
  static std::array<const Node*, 2> childrenOf(const Node& node) {
    return {&node + 1, &node + 2 * (node.clusters / 2)};
  }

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
  void build(std::size_t node, int firstCluster, int clusters, const std::function<Node(int)>& leafOf);
  PerSum boundBelow(std::size_t node, const Box& cell, const Envelope& envelope) const;

  std::vector<Node> nodes_;  ///< each node, then its lower subtree, then its upper one
};

}  // namespace sph
