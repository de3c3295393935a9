#include "Core/Conventions/NeighbourSearch.h"

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Networks.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Conventions/NeighbourSearch.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
/// Doubles give the same distances wherever the origin lies, and whichever points are searched for together.
using Tag = hn::CappedTag<double, clusterSize>;
using Doubles = hn::Vec<Tag>;
using Site = NeighbourSearch::Site;
constexpr int lanes = hn::MaxLanes(Tag());

HWY_INLINE void order(Doubles& low, Doubles& high) {
  const Doubles least = hn::Min(low, high);
  high = hn::Max(low, high);
  low = least;
}

template <const auto& Network, std::size_t... Steps>
HWY_INLINE void run(Doubles* numbers, std::index_sequence<Steps...> /*unused*/) {
  (order(numbers[Network[Steps].low], numbers[Network[Steps].high]), ...);
}

/// The search for one point in each lane.
struct Lanes {
  const NeighbourSearch& search;
  std::array<Doubles, 3> points;
  std::array<Doubles, Nearest::count> nearest;
  /// Squared distances that are not yet among the nearest. Taking in 16 at once costs a third.
  static constexpr int atOnce = 16;
  std::array<Doubles, atOnce + clusterSize> pending;
  int pendingCount = 0;

  explicit Lanes(const NeighbourSearch& tree) : search(tree) {
    for (Doubles& distance : nearest) {
      distance = hn::Set(Tag(), infinity);
    }
  }

  HWY_INLINE Doubles squaredDistanceTo(const Vector& low, const Vector& high) const {
    Doubles sum = hn::Zero(Tag());
    for (int axis = 0; axis < 3; ++axis) {
      const Doubles gap =
          hn::Min(hn::Max(points[axis], hn::Set(Tag(), low[axis])), hn::Set(Tag(), high[axis])) -
          points[axis];
      sum = hn::MulAdd(gap, gap, sum);
    }
    return sum;
  }

  HWY_INLINE bool matters(Doubles squaredDistance) const {
    return !hn::AllFalse(Tag(), squaredDistance < nearest.back());
  }

  /// Takes in the last of the pending ones.
  void settle() {
    std::array<Doubles, atOnce> added;
    for (Doubles& distance : added) {
      distance = pendingCount > 0 ? pending[--pendingCount] : hn::Set(Tag(), infinity);
    }
    run<sortOf16>(added.data(), std::make_index_sequence<sortOf16.size()>());
    // The least of those that drop out of the first 32 is the last.
    for (int i = 0; i < atOnce; ++i) {
      order(nearest[Nearest::count - 2 - i], added[i]);
      nearest.back() = hn::Min(nearest.back(), added[i]);
    }
    run<bitonicMergeOf32>(nearest.data(), std::make_index_sequence<bitonicMergeOf32.size()>());
  }

  void visitLeaf(int cluster) {
    const std::array<Doubles, 3> own = points;
    const Doubles farthest = nearest.back();
    int count = pendingCount;
    for (auto [site, last] = search.sitesOf(cluster); site != last; ++site) {
      Doubles sum = hn::Zero(Tag());
      for (int axis = 0; axis < 3; ++axis) {
        const Doubles gap = hn::Set(Tag(), site->place[axis]) - own[axis];
        sum = hn::MulAdd(gap, gap, sum);
      }
      pending[count] = sum;
      count += hn::AllFalse(Tag(), sum < farthest) ? 0 : 1;
    }
    pendingCount = count;
    if (pendingCount >= atOnce) {
      settle();
    }
  }

  void visit(const ClusterTree::Node& node) {
    if (node.clusters == 1) {
      visitLeaf(node.firstCluster);
      return;
    }
    const auto children = ClusterTree::childrenOf(node);
    const std::array<Doubles, 2> gaps{squaredDistanceTo(children[0]->box.low, children[0]->box.high),
                                      squaredDistanceTo(children[1]->box.low, children[1]->box.high)};
    const int first = hn::GetLane(hn::SumOfLanes(Tag(), gaps[1] - gaps[0])) < 0 ? 1 : 0;
    for (const int child : {first, 1 - first}) {
      if (matters(gaps[child])) {
        visit(*children[child]);
      }
    }
  }
};

}  // namespace

/// For points that lie close together.
void findNearest(const NeighbourSearch& search, const Site* points, int count, Nearest* found) {
  for (int first = 0; first < count; first += lanes) {
    Lanes some(search);
    std::array<double, lanes> numbers;
    for (int axis = 0; axis < 3; ++axis) {
      for (int lane = 0; lane < lanes; ++lane) {
        numbers[lane] = points[std::min(first + lane, count - 1)].place[axis];
      }
      some.points[axis] = hn::LoadU(Tag(), numbers.data());
    }
    if (search.tree().clusterCount() > 0) {
      some.visit(search.tree().root());
      some.settle();
    }
    for (int k = 0; k < Nearest::count; ++k) {
      hn::StoreU(some.nearest[k], Tag(), numbers.data());
      for (int lane = 0; lane < lanes && first + lane < count; ++lane) {
        found[first + lane].squaredDistances[k] = numbers[lane];
      }
    }
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(findNearest);

void Nearest::include(const Nearest& other) {
  std::array<double, 2 * count> both{};
  std::merge(squaredDistances.begin(), squaredDistances.end(), other.squaredDistances.begin(),
             other.squaredDistances.end(), both.begin());
  std::copy_n(both.begin(), count, squaredDistances.begin());
}

double Nearest::spacing(int dimensions) const {
  static const std::array sidesOfAll{sideOfCube(volumeOfBall(1, 2) / (count - 1), 2),
                                     sideOfCube(volumeOfBall(1, 3) / (count - 1), 3)};
  if (squaredDistances.back() < infinity) {
    return distance(count - 1) * sidesOfAll[dimensions == 2 ? 0 : 1];
  }
  const auto others =
      std::find(squaredDistances.begin(), squaredDistances.end(), infinity) - squaredDistances.begin() - 1;
  return others < 1 ? 0
                    : std::sqrt(squaredDistances[others]) *
                          sideOfCube(volumeOfBall(1, dimensions) / static_cast<double>(others), dimensions);
}

NeighbourSearch::NeighbourSearch(const ParticleSet& particles) : sites_(particles.size()) {
  particles.forEachOnAllThreads(Detail::Positions, [&](std::size_t index, const Particle& particle) {
    sites_[index] = {{particle.position.x, particle.position.y, particle.position.z}, index};
  });
  sortIntoClusters(&sites_[0], sites_.size());
  tree_ = ClusterTree(clustersFor(sites_.size()), [this](int cluster) {
    ClusterTree::Node leaf;
    for (auto [site, last] = sitesOf(cluster); site != last; ++site) {
      leaf.box.include(site->position());
    }
    return leaf;
  });
}

std::vector<Nearest> NeighbourSearch::nearestTo(const std::vector<Vector>& points) const {
  std::vector<Nearest> found(points.size());
  parallelFor(points.size(), [&](std::size_t i) {
    const Site site{{points[i].x, points[i].y, points[i].z}, i};
    HWY_DYNAMIC_DISPATCH(findNearest)(*this, &site, 1, &found[i]);
  });
  return found;
}

void NeighbourSearch::forEachNearest(const std::function<void(std::size_t, const Nearest&)>& take) const {
  parallelFor(tree_.clusterCount(), [&](std::size_t cluster) {
    const auto [first, last] = sitesOf(static_cast<int>(cluster));
    std::array<Nearest, clusterSize> found;
    HWY_DYNAMIC_DISPATCH(findNearest)(*this, first, static_cast<int>(last - first), found.data());
    for (const Site* site = first; site != last; ++site) {
      take(site->index, found[site - first]);
    }
  });
}

void NeighbourSearch::forEachWithin(const Vector& centre, double radius,
                                    const std::function<void(std::size_t, double)>& take) const {
  tree_.visit([&](const ClusterTree::Node& node) {
    const bool reached = node.box.grown(radius).contains(centre);
    if (reached && node.clusters == 1) {
      for (auto [site, last] = sitesOf(node.firstCluster); site != last; ++site) {
        if (const Vector offset = site->position() - centre; dot(offset, offset) < radius * radius) {
          take(site->index, length(offset));
        }
      }
    }
    return reached;
  });
}

}  // namespace sph
#endif
