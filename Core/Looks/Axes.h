#pragma once

#include <array>
#include <vector>

#include "Core/Geometry.h"

namespace sph {

struct PrincipalAxis {
  Vector direction;
  double spread = 0;  ///< the standard deviation along it
};

/// By ascending spread. There must be a point.
std::array<PrincipalAxis, 3> principalAxesOf(const std::vector<Vector>& points);

}  // namespace sph
