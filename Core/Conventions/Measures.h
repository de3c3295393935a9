#pragma once

#include "Core/Geometry.h"

// In two dimensions a volume is an area, a cube a square and a ball a disc.

namespace sph {

inline double volumeOfCube(double side, int dimensions) {
  return side * side * (dimensions == 2 ? 1 : side);
}

inline double sideOfCube(double volume, int dimensions) {
  return dimensions == 2 ? std::sqrt(volume) : std::cbrt(volume);
}

inline double volumeOfBall(double radius, int dimensions) {
  return (dimensions == 2 ? pi : 4 * pi / 3) * volumeOfCube(radius, dimensions);
}

}  // namespace sph
