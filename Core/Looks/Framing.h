#pragma once

#include <vector>

#include "Core/Trace/Frame.h"

namespace sph {

/// The way that a camera is turned, as two perpendicular unit vectors.
struct Pose {
  Vector right{1, 0, 0}, up{0, 1, 0};

  /// From the scene to the camera.
  Vector back() const { return cross(right, up); }
  /// With the camera moved to its right and then upwards, by angles in degrees.
  Pose orbited(double azimuth, double elevation) const;
};

/// `up` is replaced if it lies along `back`.
Pose poseOf(const Vector& back, const Vector& up);

struct Lens {
  double aspect = 1;       ///< the width over the height
  double slope = 0;        ///< the tangent of half the vertical angle, or 0 for parallel rays
  double legendShare = 0;  ///< of the width, to be kept free at the right
};

struct Shot {
  Vector focus;
  double distance = 1;
  double halfHeight = 1;  ///< at the focus
};

/// The closest shot that shows a ball of radius `margin` about each of the points. There must be one.
Shot shotOf(const std::vector<Vector>& points, double margin, const Pose& pose, const Lens& lens);

/// A square view with parallel rays, which start at `shot.distance` before the focus.
Camera parallelCamera(const Shot& shot, const Pose& pose, int side);

}  // namespace sph
