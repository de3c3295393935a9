#pragma once

#include <utility>

#include "Core/Trace/Frame.h"

namespace sph::test {

/// A square view, described without matrices so that the direct sum can find its own rays.
struct View {
  Vector eye{0, 0, 5};
  Vector target;
  int size = 32;
  double angle = 30;         ///< in degrees
  double parallelScale = 0;  ///< half the height, or 0 for perspective
  double nearPlane = 1e-3;

  Camera camera() const;
  /// The same height of the scene in an oblong view.
  Camera camera(int width, int height) const;
  /// The origin and unit direction of the ray through a pixel's centre.
  std::pair<Vector, Vector> ray(int column, int row) const { return rayBetween(column, row); }
  /// The same anywhere between the centres.
  std::pair<Vector, Vector> rayBetween(double column, double row) const;
  /// What a depth buffer holds for a surface this far along the view's axis.
  float depthOf(double distance) const;
};

}  // namespace sph::test
