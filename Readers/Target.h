#pragma once

#include <optional>

#include "Core/Geometry.h"

namespace sph::readers {

inline Box boxOf(const std::array<double, 6>& bounds) {
  return {{bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]}};
}

/// A box, and in a periodic run all its images.
struct Target {
  Box box;
  std::optional<Vector> period;

  /// The distance along an axis from the stretch [low, high].
  double gap(int axis, double low, double high) const {
    const double direct = std::max(std::max(box.low[axis] - high, low - box.high[axis]), 0.0);
    if (!period || direct == 0) {
      return direct;
    }
    const double side = (*period)[axis], free = side - (box.high[axis] - box.low[axis]) - (high - low);
    const double behind = direct < side ? direct : std::fmod(direct, side);
    return std::max(std::min(behind, free - behind), 0.0);
  }

  double squaredDistance(const Vector& low, const Vector& high) const {
    const Vector gaps{gap(0, low.x, high.x), gap(1, low.y, high.y), gap(2, low.z, high.z)};
    return dot(gaps, gaps);
  }
};

}  // namespace sph::readers
