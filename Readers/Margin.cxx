#include "Readers/Margin.h"

#include <mutex>

#include "Core/Parallel.h"

namespace sph::readers {
namespace {

/// No estimated support holds more particles than this.
constexpr std::uint64_t mostNeighbours = 128;

/// Calls `visit` with the finite positions of each piece, on all threads.
void forEachPiece(const Selection& selection, const Runs& runs,
                  const std::function<void(const std::vector<Vector>&)>& visit) {
  const std::vector<Runs> pieces = cutIntoPieces(selection, runs, 1 << 16);
  parallelFor(pieces.size(), [&](std::size_t piece) {
    const std::vector<double> values = doublesOf(Gatherer(selection, pieces[piece]).positions());
    std::vector<Vector> places;
    places.reserve(values.size() / 3);
    for (std::size_t i = 0; i < values.size(); i += 3) {
      if (std::isfinite(values[i] + values[i + 1] + values[i + 2])) {
        places.push_back({values[i], values[i + 1], values[i + 2]});
      }
    }
    visit(places);
  });
}

Box boundsOf(const Selection& selection, const Runs& runs) {
  Box bounds;
  std::mutex mutex;
  forEachPiece(selection, runs, [&](const std::vector<Vector>& places) {
    Box own;
    for (const Vector& place : places) {
      own.include(place);
    }
    const std::lock_guard lock(mutex);
    bounds.include(own);
  });
  return bounds;
}

/// The number of particles in each cube of a grid.
class Census {
public:
  using Index = std::array<int, 3>;

  Census(const Box& bounds, std::uint64_t particles) : origin_(bounds.low) {
    constexpr double perCube = 1.25, mostCubes = 1 << 21;  // 125 cubes then seldom hold too few neighbours
    const double wanted = std::clamp(static_cast<double>(particles) / perCube, 1.0, mostCubes);
    const Vector size = bounds.size();
    const auto along = [&](int axis, double side) { return std::max(std::ceil(size[axis] / side), 1.0); };
    side_ = size[bounds.longestAxis()];
    for (double side = side_; along(0, side) * along(1, side) * along(2, side) <= wanted; side *= 0.98) {
      side_ = side;
    }
    for (int axis = 0; axis < 3; ++axis) {
      shape_[axis] = static_cast<int>(along(axis, side_));
    }
    counts_.resize(static_cast<std::size_t>(shape_[0]) * shape_[1] * shape_[2]);
  }

  /// Threads may call this at once.
  void add(const std::vector<Vector>& places) {
    std::vector<std::size_t> cubes;
    cubes.reserve(places.size());
    for (const Vector& place : places) {
      Index index{};
      for (int axis = 0; axis < 3; ++axis) {
        index[axis] =
            static_cast<int>(std::clamp((place[axis] - origin_[axis]) / side_, 0.0, shape_[axis] - 1.0));
      }
      cubes.push_back(at(index));
    }
    const std::lock_guard lock(mutex_);
    for (const std::size_t cube : cubes) {
      ++counts_[cube];
    }
  }

  /// Makes each count that of all cubes up to its own, along every axis.
  void accumulate() {
    for (int axis = 0; axis < 3; ++axis) {
      forEachCube([&](const Index& index) {
        if (Index before = index; --before[axis] >= 0) {
          counts_[at(index)] += counts_[at(before)];
        }
      });
    }
  }

  template <typename Visit>
  void forEachCube(const Visit& visit) const {
    for (Index index{}; index[2] < shape_[2]; ++index[2]) {
      for (index[1] = 0; index[1] < shape_[1]; ++index[1]) {
        for (index[0] = 0; index[0] < shape_[0]; ++index[0]) {
          visit(index);
        }
      }
    }
  }

  Box boxAt(const Index& index) const {
    const Vector low = origin_ + side_ * Vector{1.0 * index[0], 1.0 * index[1], 1.0 * index[2]};
    return {low, low + Vector{side_, side_, side_}};
  }

  /// The particles within `rings` cubes of one, once the counts are accumulated.
  std::uint64_t around(const Index& middle, int rings) const {
    std::uint64_t sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
      Index index{};
      bool adds = true;
      for (int axis = 0; axis < 3; ++axis) {
        const bool isLow = (corner >> axis & 1) != 0;
        index[axis] = isLow ? middle[axis] - rings - 1 : std::min(middle[axis] + rings, shape_[axis] - 1);
        adds = adds != isLow;
      }
      if (std::min({index[0], index[1], index[2]}) >= 0) {
        sum = adds ? sum + counts_[at(index)] : sum - counts_[at(index)];
      }
    }
    return sum;
  }

  /// A ball of this radius around any point of a cube holds `mostNeighbours` particles. There must be that
  /// many.
  double radiusAt(const Index& index) const {
    int rings = 0;
    while (around(index, rings) < mostNeighbours) {
      rings += 1 + rings / 8;
    }
    return (rings + 1) * side_ * std::sqrt(3.0);
  }

  std::uint64_t total() const { return counts_.back(); }

private:
  std::size_t at(const Index& index) const {
    return (static_cast<std::size_t>(index[2]) * shape_[1] + index[1]) * shape_[0] + index[0];
  }

  Vector origin_;
  double side_ = 0;
  Index shape_{};
  std::vector<std::uint64_t> counts_;
  std::mutex mutex_;
};

}  // namespace

double marginAround(const Target& target, const Selection& selection, const Runs& runs) {
  const auto& periodic = selection.description.conventions.box;
  const Box bounds = periodic ? boxOf(*periodic) : boundsOf(selection, runs);
  if (bounds.empty() || !std::isnormal(dot(bounds.size(), bounds.size()))) {
    return infinity;
  }
  Census census(bounds, rowsIn(runs));
  forEachPiece(selection, runs, [&](const std::vector<Vector>& places) { census.add(places); });
  census.accumulate();
  if (census.total() < mostNeighbours) {
    return infinity;
  }
  double margin = 0;
  census.forEachCube([&](const Census::Index& index) {
    if (census.around(index, 0) > 0) {
      const Box cube = census.boxAt(index);
      const double radius = census.radiusAt(index);
      if (target.squaredDistance(cube.low, cube.high) <= radius * radius) {
        margin = std::max(margin, 2 * radius);
      }
    }
  });
  return margin;
}

}  // namespace sph::readers
