#include "Core/Field/ClusterTree.h"

#include "Core/LargePages.h"
#include "Core/Tables/Kernel.h"

namespace sph {
namespace {

/// How far the coarsest fit may rise above its kernel, as a share of the kernel's peak.
constexpr double fitAllowance = 0.02;

}  // namespace

Envelope::Envelope(const Kernel& kernel) {
  constexpr int samplesPerStep = 8;
  double most = 0;
  for (int i = stepCount * samplesPerStep; i >= 0; --i) {
    most = std::max(most, std::abs(kernel(std::sqrt(i / double{stepCount * samplesPerStep})) / kernel(0)));
    steps_[i / samplesPerStep] = most + fitAllowance;
  }
}

ClusterTree::ClusterTree(int clusters, const std::function<Node(int)>& leafOf) {
  if (clusters > 0) {
    const std::size_t nodes = std::size_t{2} * clusters - 1;
    reserveLarge(nodes_, nodes);
    nodes_.resize(nodes);
    build(0, 0, clusters, leafOf);
  }
}

void ClusterTree::build(std::size_t index, int firstCluster, int clusters,
                        const std::function<Node(int)>& leafOf) {
  Node& node = nodes_[index];
  if (clusters == 1) {
    node = leafOf(firstCluster);
  } else {
    const int half = clusters / 2;
    const std::size_t lower = index + 1, upper = index + 2 * half;
    runBoth(
        clusters, [&] { build(lower, firstCluster, half, leafOf); },
        [&] { build(upper, firstCluster + half, clusters - half, leafOf); });
    node.box = nodes_[lower].box;
    node.box.include(nodes_[upper].box);
    node.radius = std::max(nodes_[lower].radius, nodes_[upper].radius);
    for (int sum = 0; sum < maxSums; ++sum) {
      node.peaks[sum] = nodes_[lower].peaks[sum] + nodes_[upper].peaks[sum];
    }
  }
  node.firstCluster = firstCluster;
  node.clusters = clusters;
}

PerSum ClusterTree::boundIn(const Box& region, const Envelope& envelope) const {
  PerSum bound{};
  // Nodes smaller than this are taken whole, which limits the work for each region.
  const double grain = 0.25 * dot(region.size(), region.size());
  visit([&](const Node& node) {
    const double reach = node.radius * node.radius;
    const double gap = gapSquared(region, node.box);
    if (!(gap < reach)) {
      return false;
    }
    if (node.clusters > 1 && dot(node.box.size(), node.box.size()) > std::max(reach, grain)) {
      return true;
    }
    const double share = envelope(gap / reach);
    for (int sum = 0; sum < maxSums; ++sum) {
      bound[sum] += share * node.peaks[sum];
    }
    return false;
  });
  return bound;
}

// The cells tile the root's box. A point outside it is farther from every particle than the nearest inside.
PerSum ClusterTree::boundBelow(std::size_t index, const Box& cell, const Envelope& envelope) const {
  const Node& node = nodes_[index];
  if (node.clusters == 1 || length(node.box.size()) < node.radius) {
    return boundIn(cell, envelope);
  }
  const int axis = node.box.longestAxis();
  Box lowerCell = cell;
  Box upperCell = cell;
  lowerCell.high[axis] = upperCell.low[axis] = nodes_[index + 1].box.high[axis];
  PerSum lower;
  PerSum upper;
  runBoth(
      node.clusters, [&] { lower = boundBelow(index + 1, lowerCell, envelope); },
      [&] { upper = boundBelow(index + 2 * (node.clusters / 2), upperCell, envelope); });
  for (int sum = 0; sum < maxSums; ++sum) {
    lower[sum] = std::max(lower[sum], upper[sum]);
  }
  return lower;
}

}  // namespace sph
