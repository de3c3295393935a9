#include "Core/Field/Merging.h"

#include <unordered_map>

#include "Core/ForParts.h"

namespace sph {
namespace {

/// The support radius over the spread of the positions, with which equal boxes of particles blend smoothly.
constexpr double radiusOverSpread = 3;
/// Merged particles may have fewer neighbours than the simulation's.
constexpr double radiusShare = 0.9;

/// Holds for one image of each particle, even of one that lies on a face of the box but for rounding.
bool isFirstImage(const Vector& position, const std::optional<Box>& box) {
  return !box || box->contains(position + 1e-9 * box->size());
}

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
    if (settings.owns(position) && isFirstImage(position, settings.periodicBox)) {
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

/// The sums over the particles of one cell. Offsets are from its first particle.
struct Group {
  Vector first, offsets;
  double count = 0, squares = 0, room = 0, weight = 0, amount = 0;

  Particle merged(int dimensions) const {
    const Vector mean = (1 / count) * offsets;
    const double spread = std::sqrt(std::max(squares / count - dot(mean, mean), 0.0) * 3 / dimensions);
    const double share = count > 1 ? radiusShare : 1;
    const double radius = std::max(share * std::pow(room, 1.0 / dimensions), radiusOverSpread * spread);
    return {first + mean, radius, weight, 1, amount / weight};
  }
};

/// Finds the octave of a particle's radius, and its cell in that octave's grid.
class Cells {
public:
  explicit Cells(const CellMerging& merging) : perRadius_(std::sqrt(2.0) / merging.typicalRadius) {
    constexpr double spacingsPerRadius = 2.4;
    perSide_ =
        spacingsPerRadius / merging.typicalRadius / std::pow(merging.groupSize, 1.0 / merging.dimensions);
  }

  std::uint64_t keyOf(const Particle& particle) const {
    const int octave = std::ilogb(particle.radius * perRadius_);
    const double perSide = std::ldexp(perSide_, -octave);
    auto key = static_cast<std::uint64_t>(octave);
    for (int axis = 0; axis < 3; ++axis) {
      // The shift keeps the planes of a lattice of particles off the cells' sides.
      const double place = std::clamp(particle.position[axis] * perSide + 0.37, -1e18, 1e18);
      key = (key ^ (key >> 29)) * 0x9e3779b97f4a7c15 + static_cast<std::int64_t>(std::floor(place));
    }
    return key;
  }

private:
  double perRadius_, perSide_;
};

}  // namespace

Particles mergeInCells(const Particles& particles, const CellMerging& merging) {
  const Cells cells(merging);
  std::unordered_map<std::uint64_t, Group> groups;
  // Threads find the cells of a batch, which is most of the work.
  constexpr std::size_t batch = 1 << 20;
  std::vector<std::uint64_t> keys(std::min(batch, particles.size()));
  for (std::size_t start = 0; start < particles.size(); start += batch) {
    const std::size_t count = std::min(batch, particles.size() - start);
    forParts(count, [&](std::size_t i) { keys[i] = cells.keyOf(particles[start + i]); });
    for (std::size_t i = 0; i < count; ++i) {
      const Particle& particle = particles[start + i];
      Group& group = groups[keys[i]];
      group.first = group.count++ == 0 ? particle.position : group.first;
      const Vector offset = particle.position - group.first;
      const double weight = merging.byMass ? particle.mass : particle.mass / particle.density;
      group.offsets = group.offsets + offset;
      group.squares += dot(offset, offset);
      group.room += particle.radius * particle.radius * (merging.dimensions == 3 ? particle.radius : 1);
      group.weight += weight;
      group.amount += weight * particle.value;
    }
  }
  Particles merged;
  for (const auto& [key, group] : groups) {
    if (const Particle particle = group.merged(merging.dimensions);
        std::isfinite(particle.value) && std::isnormal(particle.radius)) {
      merged.push_back(particle);
    }
  }
  return merged;
}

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
