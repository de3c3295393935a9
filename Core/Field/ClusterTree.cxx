#include "Core/Field/ClusterTree.h"

#include <tuple>

#include "Core/Parallel.h"
#include "Core/Tables/Kernel.h"

namespace sph {
namespace {

/// How far the coarsest fit may rise above its kernel, as a share of the kernel's peak.
constexpr double fitAllowance = 0.02;

auto everyMember(const Particle& p) {
  return std::tie(p.position.x, p.position.y, p.position.z, p.radius, p.mass, p.density, p.value,
                  p.opacityValue);
}

bool precedes(const Particle& a, const Particle& b) {
  return everyMember(a) < everyMember(b);
}

double gapSquared(const Box& a, const Box& b) {
  const auto gap = [](double lowA, double highA, double lowB, double highB) {
    return std::max(std::max(lowA - highB, lowB - highA), 0.0);
  };
  const Vector gaps{gap(a.low.x, a.high.x, b.low.x, b.high.x), gap(a.low.y, a.high.y, b.low.y, b.high.y),
                    gap(a.low.z, a.high.z, b.low.z, b.high.z)};
  return dot(gaps, gaps);
}

template <typename Lower, typename Upper>
void runBoth(int clusters, const Lower& lower, const Upper& upper) {
  if (clusters > 256) {
    parallelFor(2, [&](std::size_t half) { half == 0 ? lower() : upper(); });
  } else {
    lower();
    upper();
  }
}

}  // namespace

Envelope::Envelope(const Kernel& kernel) {
  constexpr int samplesPerStep = 8;
  double most = 0;
  for (int i = stepCount * samplesPerStep; i >= 0; --i) {
    most = std::max(most, std::abs(kernel(std::sqrt(i / double{stepCount * samplesPerStep})) / kernel(0)));
    steps_[i / samplesPerStep] = most + fitAllowance;
  }
}

ClusterTree::ClusterTree(Particle* particles, std::size_t count, const Sums& sums) {
  if (count > 0) {
    nodes_.resize(2 * ((count + clusterSize - 1) / clusterSize) - 1);
    build(0, 0, particles, count, sums);
  }
}

void ClusterTree::build(std::size_t index, int firstCluster, Particle* particles, std::size_t count,
                        const Sums& sums) {
  Node& node = nodes_[index];
  node.firstCluster = firstCluster;
  node.clusters = static_cast<int>((count + clusterSize - 1) / clusterSize);
  Box box;
  std::for_each(particles, particles + count, [&](const Particle& p) { box.include(p.position); });
  node.box = box;

  if (node.clusters == 1) {
    std::sort(particles, particles + count, precedes);
    std::for_each(particles, particles + count, [&](const Particle& particle) {
      node.radius = std::max(node.radius, particle.radius);
      const PerSum peaks = sums.peaks(particle);
      for (int sum = 0; sum < maxSums; ++sum) {
        node.peaks[sum] += std::abs(peaks[sum]);
      }
    });
    return;
  }

  const int lowerClusters = node.clusters / 2;
  const std::size_t lowerCount = std::size_t{clusterSize} * lowerClusters;
  const auto along = std::array{&Vector::x, &Vector::y, &Vector::z}[box.longestAxis()];
  std::nth_element(particles, particles + lowerCount, particles + count,
                   [along](const Particle& a, const Particle& b) {
                     return a.position.*along != b.position.*along ? a.position.*along < b.position.*along
                                                                   : precedes(a, b);
                   });
  const std::size_t lower = index + 1;
  const std::size_t upper = index + 2 * lowerClusters;
  runBoth(
      node.clusters, [&] { build(lower, firstCluster, particles, lowerCount, sums); },
      [&] { build(upper, firstCluster + lowerClusters, particles + lowerCount, count - lowerCount, sums); });
  node.radius = std::max(nodes_[lower].radius, nodes_[upper].radius);
  for (int sum = 0; sum < maxSums; ++sum) {
    node.peaks[sum] = nodes_[lower].peaks[sum] + nodes_[upper].peaks[sum];
  }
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
