#include "Core/Conventions/NeighbourSearch.h"

#include "Core/Conventions/Measures.h"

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

/// The search for one point in each lane.
struct Lanes {
  const NeighbourSearch& search;
  std::array<Doubles, 3> points;
  std::array<Doubles, Nearest::count> nearest;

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

  void visitLeaf(int cluster) {
    std::array<Doubles, clusterSize> nearer;
    int count = 0;
    for (auto [site, last] = search.sitesOf(cluster); site != last; ++site) {
      nearer[count] = squaredDistanceTo(site->position(), site->position());
      count += matters(nearer[count]) ? 1 : 0;
    }
    // A step of insertion sort, without branches.
    for (int i = 0; i < count; ++i) {
      const Doubles added = nearer[i];
      for (int k = Nearest::count - 1; k > 0; --k) {
        nearest[k] = hn::Min(nearest[k], hn::Max(nearest[k - 1], added));
      }
      nearest[0] = hn::Min(nearest[0], added);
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
    Lanes some{search, {}, {}};
    std::array<double, lanes> numbers;
    for (int axis = 0; axis < 3; ++axis) {
      for (int lane = 0; lane < lanes; ++lane) {
        numbers[lane] = points[std::min(first + lane, count - 1)].place[axis];
      }
      some.points[axis] = hn::LoadU(Tag(), numbers.data());
    }
    for (Doubles& distance : some.nearest) {
      distance = hn::Set(Tag(), infinity);
    }
    if (search.tree().clusterCount() > 0) {
      some.visit(search.tree().root());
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
