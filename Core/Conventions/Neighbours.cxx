#include "Core/Conventions/Neighbours.h"

#include <nanoflann.hpp>
#include <tuple>

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

constexpr std::size_t leafSize = 24;
/// No more images are sought for a support that already holds this many.
constexpr std::size_t mostNeighbours = 1'000'000;

/// The particles as nanoflann reads them.
struct Cloud {
  const Particles& particles;

  std::size_t kdtree_get_point_count() const { return particles.size(); }
  double kdtree_get_pt(std::size_t index, std::size_t axis) const {
    return particles[index].position[static_cast<int>(axis)];
  }
  template <typename Bounds>
  bool kdtree_get_bbox(Bounds&) const {
    return false;
  }
};

/// Stops once the nearest are all at distance 0, or coincident particles would take quadratic time.
struct NearestSet : nanoflann::KNNResultSet<double> {
  using KNNResultSet::KNNResultSet;
  bool addPoint(double squaredDistance, std::size_t index) {
    KNNResultSet::addPoint(squaredDistance, index);
    return worstDist() > 0;
  }
};

struct Ball {
  const Particles& particles;
  double squaredRadius;
  bool withMass;
  std::vector<Neighbour> found;

  bool addPoint(double squaredDistance, std::size_t index) {
    found.push_back({std::sqrt(squaredDistance), withMass ? particles[index].mass : 1});
    return true;
  }
  double worstDist() const { return squaredRadius; }
  bool full() const { return true; }
  // Newer versions of nanoflann ask for these. The order does not matter here.
  using DistanceType = double;
  using IndexType = std::size_t;
  void sort() {}
};

}  // namespace

struct Neighbours::Tree {
  explicit Tree(const Particles& particles)
      : cloud{particles}, index(3, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(leafSize)) {}

  template <typename Results>
  void search(const Vector& centre, Results& results) const {
    const std::array<double, 3> point{centre.x, centre.y, centre.z};
    index.findNeighbors(results, point.data(), {});
  }

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3> index;
};

void Nearest::merge(const Nearest& other) {
  std::array<double, 2 * std::tuple_size_v<decltype(squaredDistances)>> both{};
  std::merge(squaredDistances.begin(), squaredDistances.end(), other.squaredDistances.begin(),
             other.squaredDistances.end(), both.begin());
  std::copy_n(both.begin(), squaredDistances.size(), squaredDistances.begin());
}

double Nearest::spacing(int dimensions) const {
  const auto others =
      std::find(squaredDistances.begin(), squaredDistances.end(), infinity) - squaredDistances.begin() - 1;
  return others < 1 ? 0
                    : std::sqrt(squaredDistances[others]) *
                          sideOfCube(volumeOfBall(1, dimensions) / static_cast<double>(others), dimensions);
}

Neighbours::Neighbours(const Particles& particles, int dimensions, const Ranks& ranks)
    : particles_(particles), dimensions_(dimensions), ranks_(ranks) {}
Neighbours::~Neighbours() = default;

const Neighbours::Tree& Neighbours::tree() const {
  std::call_once(built_, [this] { tree_ = std::make_unique<Tree>(particles_); });
  return *tree_;
}

Nearest Neighbours::nearestHere(const Vector& centre) const {
  Nearest nearest{};
  std::array<std::size_t, std::tuple_size_v<decltype(nearest.squaredDistances)>> indices{};
  NearestSet found(indices.size());
  found.init(indices.data(), nearest.squaredDistances.data());
  if (!particles_.empty()) {
    tree().search(centre, found);
  }
  std::fill(nearest.squaredDistances.begin() + found.size(), nearest.squaredDistances.end(), infinity);
  return nearest;
}

Box Neighbours::bounds() const {
  return boundsOf(particles_, ranks_);
}

std::vector<Nearest> Neighbours::nearestTo(const Particles& probes) const {
  std::vector<Nearest> found(probes.size());
  std::transform(probes.begin(), probes.end(), found.begin(),
                 [this](const Particle& probe) { return nearestHere(probe.position); });
  found = ranks_.allGather(found);
  for (std::size_t i = probes.size(); i < found.size(); ++i) {
    found[i % probes.size()].merge(found[i]);
  }
  found.resize(probes.size());
  return found;
}

std::vector<Neighbour> Neighbours::within(const Vector& centre, double radius, bool withMass,
                                          const std::optional<Box>& periodicBox) const {
  Ball ball{particles_, radius * radius, withMass, {}};
  // The tree rejects at once an image of the centre that is far from all particles.
  const Vector period = periodicBox ? periodicBox->size() : Vector{};
  const auto images = [&](int axis) {
    constexpr double most = 2;
    return period[axis] > 0 && std::isfinite(period[axis])
               ? static_cast<int>(std::min(most, 1 + radius / period[axis]))
               : 0;
  };
  const auto shift = [&](int axis, int count) { return count == 0 ? 0 : count * period[axis]; };
  for (int x = -images(0); x <= images(0) && !particles_.empty(); ++x) {
    for (int y = -images(1); y <= images(1); ++y) {
      for (int z = -images(2); z <= images(2) && ball.found.size() < mostNeighbours; ++z) {
        tree().search(centre + Vector{shift(0, x), shift(1, y), shift(2, z)}, ball);
      }
    }
  }
  ball.found = ranks_.allGather(ball.found);
  std::sort(ball.found.begin(), ball.found.end(), [](const Neighbour& a, const Neighbour& b) {
    return std::tie(a.distance, a.mass) < std::tie(b.distance, b.mass);
  });
  return std::move(ball.found);
}

}  // namespace sph
