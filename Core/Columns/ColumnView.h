#pragma once

#include <vector>

#include "Core/Trace/Frame.h"

namespace sph {

/// A picture's cells and what cuts their rays, in orthonormal axes whose z points away from the viewer.
///
/// The ray at (column, row), in cells from the lower left corner, passes through
/// x = left + column * across + row * shear and y = bottom + row * up: at every z in a parallel view, and at
/// z = 1 in perspective, where it starts at the origin.
struct ColumnView {
  /// The points p with dot(normal, p) >= offset. The normal has length 1.
  struct Plane {
    Vector normal;
    double offset;
  };

  ColumnView() = default;
  /// Rays start at the camera's near plane, and end at opaque geometry. Throws Error for a degenerate camera.
  explicit ColumnView(const FrameRequest& request);

  /// Keeps only what lies in a half-space of the data. Call it once the cells are laid out.
  void crop(const HalfSpace& kept);
  /// The view of some of the cells.
  ColumnView part(int firstColumn, int firstRow, int columns, int rows) const;

  Vector turned(const Vector& v) const { return {dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)}; }
  double xAt(double column, double row) const { return left + column * across + row * shear; }
  double yAt(double row) const { return bottom + row * up; }

  Vector origin;
  std::array<Vector, 3> axes;
  bool perspective = false;
  double left = 0, bottom = 0, across = 1, shear = 0, up = 1;
  int width = 0, height = 0;
  std::vector<Plane> planes;
  /// Where each cell's rays end, in `depthUnit`s beyond `nearest`. Empty if none does.
  std::vector<float> depth;
  double nearest = 0, depthUnit = 1;
};

}  // namespace sph
