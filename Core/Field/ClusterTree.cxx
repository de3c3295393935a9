#include "Core/Field/ClusterTree.h"

#include <tuple>

#include "Core/Parallel.h"
#include "Core/Tables/Kernel.h"

namespace sph {
namespace {

/// How far the coarsest fit may rise above its kernel, as a share of the kernel's peak.
constexpr double fitAllowance = 0.02;

bool precedes(const Member& a, const Member& b) {
  return std::tie(a.place, a.radius, a.peaks) < std::tie(b.place, b.radius, b.peaks);
}

/// `std::nth_element` along an axis. Its first steps do not branch on the places, which no processor can
/// guess.
void splitAt(Member* first, Member* middle, Member* last, int axis) {
  constexpr std::ptrdiff_t few = 8, mostSamples = 31;
  while (last - first > few) {
    // The pivot is the sample of the wanted rank.
    std::array<double, mostSamples> samples;
    const std::ptrdiff_t size = last - first, count = size > 1000 ? mostSamples : size > 64 ? 7 : 3;
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      samples[i] = first[(2 * i + 1) * size / (2 * count)].place[axis];
    }
    const auto chosen = samples.begin() + (middle - first) * count / size;
    std::nth_element(samples.begin(), chosen, samples.begin() + count);
    const double pivot = *chosen;
    Member* above = first;
    for (Member* member = first; member != last; ++member) {
      const Member moved = *member;
      *member = *above;
      *above = moved;
      above += moved.place[axis] < pivot ? 1 : 0;
    }
    if (above == middle) {
      return;
    }
    (above < middle ? first : last) = above;
    // Equal places, or an unlucky order.
    if (64 * (last - first) > 63 * size) {
      break;
    }
  }
  std::nth_element(first, middle, last, [axis](const Member& a, const Member& b) {
    return a.place[axis] != b.place[axis] ? a.place[axis] < b.place[axis] : precedes(a, b);
  });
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

ClusterTree::ClusterTree(const BandRun& run) {
  if (run.count > 0) {
    const std::size_t nodes = 2 * ((run.count + clusterSize - 1) / clusterSize) - 1;
    reserveLarge(nodes_, nodes);
    nodes_.resize(nodes);
    build(0, 0, run.first, run.count, run.unit);
  }
}

void ClusterTree::build(std::size_t index, int firstCluster, Member* members, std::size_t count,
                        const Scale& unit) {
  Node& node = nodes_[index];
  node.firstCluster = firstCluster;
  node.clusters = static_cast<int>((count + clusterSize - 1) / clusterSize);
  Box box;
  std::for_each(members, members + count, [&](const Member& member) { box.include(member.position()); });
  node.box = box;

  if (node.clusters == 1) {
    std::sort(members, members + count, [](const Member& a, const Member& b) {
      return a.place[0] != b.place[0] ? a.place[0] < b.place[0] : precedes(a, b);
    });
    std::for_each(members, members + count, [&](const Member& member) {
      node.radius = std::max(node.radius, unit.radius * member.radius);
      for (int sum = 0; sum < maxSums; ++sum) {
        node.peaks[sum] += unit.peaks[sum] * std::abs(member.peaks[sum]);
      }
    });
    return;
  }

  const int lowerClusters = node.clusters / 2;
  const std::size_t lowerCount = std::size_t{clusterSize} * lowerClusters;
  splitAt(members, members + lowerCount, members + count, box.longestAxis());
  const std::size_t lower = index + 1;
  const std::size_t upper = index + 2 * lowerClusters;
  runBoth(
      node.clusters, [&] { build(lower, firstCluster, members, lowerCount, unit); },
      [&] { build(upper, firstCluster + lowerClusters, members + lowerCount, count - lowerCount, unit); });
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
