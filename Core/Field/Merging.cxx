#include "Core/Field/Merging.h"

#include <map>
#include <unordered_map>

#include "Core/Exponent.h"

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

/// The sums over some neighbours.
struct Group {
  Vector origin, offsets;
  double count = 0, squares = 0, room = 0, weight = 0, amount = 0, opacityAmount = 0;

  void add(const Particle& particle, Weighting weighting, int dimensions) {
    const Vector offset = particle.position - origin;
    const double own = weightOf(particle, weighting);
    add({origin, offset, 1, dot(offset, offset),
         particle.radius * particle.radius * (dimensions == 3 ? particle.radius : 1), own,
         own * particle.value, own * particle.opacityValue});
  }
  /// Of the same origin.
  void add(const Group& other) {
    *this = {other.origin,          offsets + other.offsets,
             count + other.count,   squares + other.squares,
             room + other.room,     weight + other.weight,
             amount + other.amount, opacityAmount + other.opacityAmount};
  }

  /// Adds the one particle that stands for them, if there is such a one.
  void mergeInto(Particles& merged, int dimensions) const {
    const Vector mean = (1 / count) * offsets;
    const double spread = std::sqrt(std::max(squares / count - dot(mean, mean), 0.0) * 3 / dimensions);
    const double share = count > 1 ? radiusShare : 1;
    const double radius = std::max(share * std::pow(room, 1.0 / dimensions), radiusOverSpread * spread);
    if (std::isfinite(amount / weight + opacityAmount / weight) && std::isnormal(radius)) {
      merged.push_back({origin + mean, radius, weight, 1, amount / weight, opacityAmount / weight});
    }
  }
};

Group groupOf(const Field& field, const Band& band, const ClusterTree::Node& node) {
  const FieldSettings& settings = field.settings();
  Group group{node.box.centre(), {}};
  for (int index = band.firstCluster + node.firstCluster, last = index + node.clusters; index < last;
       ++index) {
    const Cluster& cluster = field.clusters()[index];
    for (int lane = 0; lane < clusterSize && cluster.radius[lane] > 0; ++lane) {
      const Vector position = cluster.position(lane);
      PerSum peaks{};
      for (int sum = 0; sum < field.sums().count(); ++sum) {
        peaks[sum] = field.amplitudes(index, sum)[lane] * band.quanta.value[sum];
      }
      if (settings.owns(position) && isFirstImage(position, settings.periodicBox)) {
        group.add(field.sums().particleWith(position, cluster.radius[lane] * band.quanta.length, peaks),
                  settings.weighting, 3);
      }
    }
  }
  return group;
}

/// Finds the octave of a particle's radius, and its cell in that octave's grid.
class Cells {
public:
  explicit Cells(const CellMerging& merging) : perRadius_(std::sqrt(2.0) / merging.typicalRadius) {
    constexpr double spacingsPerRadius = 2.4;
    perSide_ =
        spacingsPerRadius / merging.typicalRadius / std::pow(merging.groupSize, 1.0 / merging.dimensions);
  }

  /// A hash of the cell, and its corner.
  std::pair<std::uint64_t, Vector> of(const Particle& particle) const {
    // The shift keeps the planes of a lattice of particles off the cells' sides.
    constexpr double shift = 0.37;
    const int octave = exponentOf(particle.radius * perRadius_);
    const double perSide = std::ldexp(perSide_, -octave), side = 1 / perSide;
    auto key = static_cast<std::uint64_t>(octave);
    Vector corner;
    for (int axis = 0; axis < 3; ++axis) {
      const double place = std::floor(particle.position[axis] * perSide + shift);
      std::uint64_t bits = 0;
      std::memcpy(&bits, &place, sizeof bits);
      key = (key ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15;
      key ^= key >> 29;
      corner[axis] = (place - shift) * side;
    }
    return {key, corner};
  }

private:
  double perRadius_, perSide_;
};

}  // namespace

Particles mergeInCells(const ParticleSet& particles, const CellMerging& merging) {
  // Each share may meet every cell, so their number bounds the memory.
  const std::size_t shares = std::min(threadCount(), 16);
  const Cells cells(merging);
  std::vector<std::unordered_map<std::uint64_t, Group>> ofShares(shares);
  parallelFor(shares, [&](std::size_t share) {
    const Part part{particles.size() * share / shares, particles.size() * (share + 1) / shares};
    particles.forEach(part, Detail::All, [&](std::size_t, const Particle& particle) {
      const auto [key, corner] = cells.of(particle);
      Group& group = ofShares[share][key];
      group.origin = corner;
      group.add(particle, merging.weighting, merging.dimensions);
    });
  });
  std::map<std::uint64_t, Group> groups;
  for (const auto& ofShare : ofShares) {
    for (const auto& [key, group] : ofShare) {
      groups[key].add(group);
    }
  }
  Particles merged;
  for (const auto& [key, group] : groups) {
    group.mergeInto(merged, merging.dimensions);
  }
  return merged;
}

Particles mergeInSubtrees(const Field& field, double groupSize) {
  // Subtrees have from half of this many clusters to all.
  const double mostClusters = std::ceil(2 * groupSize / clusterSize);
  std::vector<std::pair<const Band*, const ClusterTree::Node*>> subtrees;
  for (const Band& band : field.bands()) {
    band.tree.visit([&](const ClusterTree::Node& node) {
      if (node.clusters <= mostClusters) {
        subtrees.emplace_back(&band, &node);
      }
      return node.clusters > mostClusters;
    });
  }
  std::vector<Group> groups(subtrees.size());
  parallelFor(groups.size(),
              [&](std::size_t i) { groups[i] = groupOf(field, *subtrees[i].first, *subtrees[i].second); });
  Particles merged;
  for (const Group& group : groups) {
    group.mergeInto(merged, 3);
  }
  return merged;
}

}  // namespace sph
