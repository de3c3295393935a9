#pragma once

#include <vector>

#include "Core/Trace/Frame.h"

namespace sph {

/// Where a ray, or a particle, lies across the view, in a form whose floats stay precise under any zoom.
/// In perspective it is the unit direction less the forward one; otherwise it is the offset from the axis.
using Aim = std::array<float, 3>;

struct Ray {
  Aim aim{};
  float stretch = 1;  ///< world length over data length
  double enter = 0;   ///< the part that is drawn, in base cells from the camera
  double leave = 0;
};

/// Pixels [left, right) x [bottom, top).
struct PixelRange {
  int left = 0, bottom = 0, right = 0, top = 0;
};

/// The camera's place and orthonormal axes in the data's coordinates.
struct Viewpoint {
  Vector origin, right, up, forward;
  bool perspective = true;
  double lateralUnit = 1;  ///< the data length of an aim of 1, in a parallel view

  double distance(const Vector& point) const {
    return perspective ? length(point - origin) : dot(point - origin, forward);
  }
};

/// Four half-spaces with unit normals that hold the rays of some pixels, laid out for the compiler to
/// vectorise.
struct Frustum {
  using PerSide = std::array<double, 4>;

  Vector origin;
  PerSide x{}, y{}, z{}, heightOfOrigin{};

  /// Whether it may come within `radius` of a box.
  bool reaches(const Vector& centre, const Vector& halfSize, double radius) const {
    const Vector c = centre - origin;
    PerSide top;
    for (int i = 0; i < 4; ++i) {
      top[i] = (x[i] * c.x + y[i] * c.y + (z[i] * c.z + heightOfOrigin[i])) +
               (std::abs(x[i]) * halfSize.x + std::abs(y[i]) * halfSize.y + std::abs(z[i]) * halfSize.z);
    }
    return std::min(std::min(top[0], top[2]), std::min(top[1], top[3])) > -radius;
  }
};

/// A frame's rays in the data's coordinates. Pixels beyond the viewport have rays too.
class RayCamera {
public:
  /// Throws Error if a matrix is singular.
  explicit RayCamera(const Camera& camera);
  /// Rays end at the request's opaque geometry and crops. `request` must outlive the camera.
  explicit RayCamera(const FrameRequest& request);
  /// They also end at the field's periodic box, and count in its base cells.
  RayCamera(const FrameRequest& request, const Field& field);

  const Viewpoint& viewpoint() const { return viewpoint_; }
  bool endsAtGeometry() const { return depth_ != nullptr; }
  bool clipsRays() const { return endsAtGeometry() || !crops_.empty(); }
  Ray ray(int column, int row) const;

  Frustum frustum(const PixelRange& pixels) const;

  /// The data length of a pixel's longer side; in perspective, at a distance of 1 along the eye's axis.
  double pixelSize() const { return pixelSize_; }

  /// The pixels of the viewport that may see a box.
  PixelRange footprint(const Box& box) const;

  /// From the viewpoint's origin to the point at a place in the viewport and a depth in the depth buffer.
  Vector offsetTo(double x, double y, double depth) const;

private:
  int width_;
  int height_;
  Matrix windowToOffset_{};
  Matrix offsetToWindow_{};
  std::array<Vector, 3> dataToEye_{};
  Viewpoint viewpoint_;
  double pixelSize_ = 0;
  double baseCell_ = 1;
  const float* depth_ = nullptr;
  std::vector<HalfSpace> crops_;
};

}  // namespace sph
