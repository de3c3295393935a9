#pragma once

#include "Core/Field/ClusterTree.h"
#include "Core/LargePages.h"
#include "Core/Particles/ParticleSet.h"

namespace sph {

/// The squared distances from a particle to itself and its 32 nearest neighbours, ascending. Those that are
/// lacking are infinite.
struct Nearest {
  static constexpr int count = 33;
  std::array<double, count> squaredDistances;

  /// Takes in what was found among other particles.
  void include(const Nearest& other);
  double distance(int neighbour) const { return std::sqrt(squaredDistances[neighbour]); }
  /// The side of the cube that the particle has to itself. It is 0 if its neighbours all coincide with it.
  double spacing(int dimensions) const;
};

/// The positions of one process's particles in a `ClusterTree`. Threads may search it at the same time.
class NeighbourSearch {
public:
  struct Site {
    std::array<double, 3> place;
    std::size_t index;  ///< of the particle

    Vector position() const { return {place[0], place[1], place[2]}; }
    bool operator<(const Site& other) const { return place < other.place; }
  };

  explicit NeighbourSearch(const ParticleSet& particles);

  std::vector<Nearest> nearestTo(const std::vector<Vector>& points) const;
  /// For every particle, on all threads. Those of a cluster are searched for at once.
  void forEachNearest(const std::function<void(std::size_t index, const Nearest&)>& take) const;
  void forEachWithin(const Vector& centre, double radius,
                     const std::function<void(std::size_t index, double distance)>& take) const;

  const ClusterTree& tree() const { return tree_; }
  std::pair<const Site*, const Site*> sitesOf(int cluster) const {
    const std::size_t first = std::size_t{clusterSize} * cluster;
    return {&sites_[first], &sites_[0] + std::min(first + clusterSize, sites_.size())};
  }

private:
  LargeArray<Site> sites_;
  ClusterTree tree_;
};

}  // namespace sph
