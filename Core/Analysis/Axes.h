#pragma once

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// Coordinates along three perpendicular unit vectors.
struct Axes {
  Vector origin;
  std::array<Vector, 3> directions{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

  Vector coordinatesOf(const Vector& point) const {
    const Vector offset = point - origin;
    return {dot(offset, directions[0]), dot(offset, directions[1]), dot(offset, directions[2])};
  }
  Vector pointAt(const Vector& place) const {
    return origin + (place.x * directions[0] + place.y * directions[1] + place.z * directions[2]);
  }

  /// In these coordinates, the box around another.
  Box around(const Box& box) const;
  /// The same around the supports of all ranks.
  Box around(const ParticleSet& particles, const Ranks& ranks) const;
};

}  // namespace sph
