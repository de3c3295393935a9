#include "Core/Conventions/Neighbours.h"

#include <nanoflann.hpp>
#include <tuple>

namespace sph {
namespace {

constexpr std::size_t spacingNeighbours = 32;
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
struct Nearest : nanoflann::KNNResultSet<double> {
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

Neighbours::Neighbours(const Particles& particles) : particles_(particles) {}
Neighbours::~Neighbours() = default;

const Neighbours::Tree& Neighbours::tree() const {
  std::call_once(built_, [this] { tree_ = std::make_unique<Tree>(particles_); });
  return *tree_;
}

double Neighbours::spacingAt(const Vector& centre) const {
  std::array<std::size_t, spacingNeighbours + 1> indices{};
  std::array<double, spacingNeighbours + 1> squaredDistances{};
  Nearest nearest(indices.size());
  nearest.init(indices.data(), squaredDistances.data());
  tree().search(centre, nearest);
  if (nearest.size() < 2) {
    return 0;
  }
  const std::size_t others = nearest.size() - 1;
  return std::sqrt(squaredDistances[others]) * std::cbrt(4 * pi / 3 / static_cast<double>(others));
}

std::vector<Neighbour> Neighbours::within(const Vector& centre, double radius, bool withMass) const {
  Ball ball{particles_, radius * radius, withMass, {}};
  tree().search(centre, ball);
  std::sort(ball.found.begin(), ball.found.end(), [](const Neighbour& a, const Neighbour& b) {
    return std::tie(a.distance, a.mass) < std::tie(b.distance, b.mass);
  });
  return std::move(ball.found);
}

}  // namespace sph
