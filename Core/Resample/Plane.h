#pragma once

#include <string>

#include "Core/Geometry.h"

namespace sph {

struct Plane {
  Vector origin;
  Vector normal{0, 0, 1};

  // These need a normal of length 1.

  double heightOf(const Vector& point) const { return dot(point - origin, normal); }
  Vector nearestTo(const Vector& point) const { return point - heightOf(point) * normal; }
  bool isAcross(const Vector& direction) const { return length(cross(normal, direction)) < 1e-4; }
  /// The box around the points of the plane that are nearest to those of a box that is not empty.
  Box flattened(const Box& box) const;
};

/// A unit vector, or an Error that names the setting `label`.
Vector directionOf(const std::string& label, const Vector& vector);

/// Right-handed unit axes of a picture: along its rows, up its columns, and `normal`. An `up` of 0 takes z,
/// or y where the normal is nearest to z. Throws Error for an `up` along the normal.
std::array<Vector, 3> axesAround(const Vector& normal, const Vector& up = {});

std::array<Vector, 8> cornersOf(const Box& box);

}  // namespace sph
