#include "Core/Field/Merging.h"

#include "Core/Parallel.h"

namespace sph {
namespace {

/// The support radius over the spread of the positions, with which equal boxes of particles blend smoothly.
constexpr double radiusOverSpread = 3;
/// Merged particles may have fewer neighbours than the simulation's.
constexpr double radiusShare = 0.9;

/// Its radius is 0 if no member counts.
Particle mergedFrom(const BandRun& run, const ClusterTree::Node& node, const Sums& sums,
                    const FieldSettings& settings) {
  const std::size_t first = std::size_t{clusterSize} * node.firstCluster;
  const std::size_t last = std::min(run.count, first + std::size_t{clusterSize} * node.clusters);
  const Vector centre = node.box.centre();
  double count = 0, volume = 0, squares = 0;
  Vector offsets;
  PerSum integrals{};
  for (const Member& member : BandRun{0, {}, run.first + first, last - first}) {
    const Vector position = member.position(), offset = position - centre;
    if (settings.owns(position) && (!settings.periodicBox || settings.periodicBox->contains(position))) {
      const double cube = member.radius * member.radius * member.radius;
      ++count;
      volume += cube;
      offsets = offsets + offset;
      squares += dot(offset, offset);
      for (int sum = 0; sum < maxSums; ++sum) {
        integrals[sum] += cube * member.peaks[sum];
      }
    }
  }
  if (count == 0) {
    return {{}, 0};
  }
  const Vector mean = (1 / count) * offsets;
  const double spread = std::sqrt(std::max(squares / count - dot(mean, mean), 0.0));
  const double radius =
      std::max(radiusShare * run.unit.radius * std::cbrt(volume), radiusOverSpread * spread);
  for (int sum = 0; sum < maxSums; ++sum) {
    integrals[sum] *= run.unit.peaks[sum] * std::pow(run.unit.radius / radius, 3);
  }
  return sums.particleWith(centre + mean, radius, integrals);
}

}  // namespace

Particles mergeNeighbours(const BandRun& run, const ClusterTree& tree, int mostClusters,
                          const FieldSettings& settings) {
  std::vector<const ClusterTree::Node*> groups;
  tree.visit([&](const ClusterTree::Node& node) {
    if (node.clusters <= mostClusters) {
      groups.push_back(&node);
    }
    return node.clusters > mostClusters;
  });
  const Sums sums(settings);
  Particles merged(groups.size());
  parallelFor(groups.size(), [&](std::size_t i) { merged[i] = mergedFrom(run, *groups[i], sums, settings); });
  merged.erase(std::remove_if(merged.begin(), merged.end(),
                              [](const Particle& particle) { return particle.radius == 0; }),
               merged.end());
  return merged;
}

}  // namespace sph
