#pragma once

#include <optional>

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"
#include "Core/Resample/Plane.h"

namespace sph {

/// What the positions of particles say about the simulation that they come from.
struct Shape {
  /// 1 or 2 if they lie on one line or in one plane, of any tilt, and overlap there. 0 if they are too few to
  /// tell, or lie flat and stand apart.
  int dimensions = 0;
  Vector normal{0, 0, 1};  ///< of that plane
  /// There, the usual mass over density, over the area that a particle has. 0 if they are not stored.
  double areaRatio = 0;
};

/// For particles as they are read. Throws Error if their distances overflow.
Shape shapeOf(const ParticleSet& particles, double supportFactor, const Ranks& ranks);

/// Moves complete particles exactly into the plane that fits them, and returns it. `normal` settles what
/// their positions leave open. Throws Error if they are further from it than their supports reach.
Plane flatten(ParticleSet& particles, const Vector& normal, const Ranks& ranks);

/// The axis that a unit vector runs along, if any.
std::optional<int> axisAlong(const Vector& direction);

}  // namespace sph
