#include "Core/Conventions/Neighbours.h"

#include <nanoflann.hpp>
#include <tuple>

namespace sph {
namespace {

constexpr std::size_t leafSize = 24;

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

double Nearest::spacing() const {
  const auto others =
      std::find(squaredDistances.begin(), squaredDistances.end(), infinity) - squaredDistances.begin() - 1;
  return others < 1
             ? 0
             : std::sqrt(squaredDistances[others]) * std::cbrt(4 * pi / 3 / static_cast<double>(others));
}

Neighbours::Neighbours(const Particles& particles, const Ranks& ranks)
    : particles_(particles), ranks_(ranks) {}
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

double Neighbours::spacingAt(const Vector& centre) const {
  std::vector<Nearest> all = ranks_.allGather(std::vector{nearestHere(centre)});
  for (std::size_t rank = 1; rank < all.size(); ++rank) {
    all.front().merge(all[rank]);
  }
  return all.front().spacing();
}

std::vector<Neighbour> Neighbours::within(const Vector& centre, double radius, bool withMass) const {
  Ball ball{particles_, radius * radius, withMass, {}};
  if (!particles_.empty()) {
    tree().search(centre, ball);
  }
  ball.found = ranks_.allGather(ball.found);
  std::sort(ball.found.begin(), ball.found.end(), [](const Neighbour& a, const Neighbour& b) {
    return std::tie(a.distance, a.mass) < std::tie(b.distance, b.mass);
  });
  return std::move(ball.found);
}

}  // namespace sph
