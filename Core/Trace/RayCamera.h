#pragma once

#include <vector>

#include "Core/Trace/Frame.h"

namespace sph {

/// Where a ray, or a particle, lies across the view, in a form whose floats stay precise under any zoom.
/// In perspective it is the unit direction less the forward one; otherwise it is the offset from the axis.
using Aim = std::array<float, 3>;

/// The side of a surface that a ray meets, by two components of its normal.
struct Facing {
  float toCamera = 0;
  float upwards = 0;  ///< across the ray, towards the top of the view
};

/// The part of a pixel's ray that is drawn.
struct Ray {
  double enter = 0;  ///< in base cells from the camera
  double leave = 0;
  float scale = 1;  ///< world length over data length
  /// Of the crop that it enters or leaves by. All 0 if that is no crop.
  Facing enterFacing{}, leaveFacing{};
  std::array<float, 2> upwards{};  ///< the top of the view, along the two `axesAcross` the ray
};

/// Pixels, or the rays of a lattice: [left, right) x [bottom, top).
struct PixelRange {
  int left = 0, bottom = 0, right = 0, top = 0;

  int width() const { return right - left; }
  int height() const { return top - bottom; }
  bool empty() const { return left >= right || bottom >= top; }
  std::size_t area() const { return empty() ? 0 : static_cast<std::size_t>(width()) * height(); }
};

inline bool operator==(const PixelRange& a, const PixelRange& b) {
  return a.left == b.left && a.bottom == b.bottom && a.right == b.right && a.top == b.top;
}

inline PixelRange overlapOf(const PixelRange& a, const PixelRange& b) {
  return {std::max(a.left, b.left), std::max(a.bottom, b.bottom), std::min(a.right, b.right),
          std::min(a.top, b.top)};
}

/// Of two that are not empty.
inline PixelRange hullOf(const PixelRange& a, const PixelRange& b) {
  return {std::min(a.left, b.left), std::min(a.bottom, b.bottom), std::max(a.right, b.right),
          std::max(a.top, b.top)};
}

/// A rectangle about something on the screen, in pixels from the viewport's corner.
struct Outline {
  double left = -infinity, bottom = -infinity, right = infinity, top = infinity;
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

/// Four half-spaces with unit normals that hold some rays, laid out for the compiler to vectorise.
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
  /// Rays end at the request's opaque geometry. `request` must outlive the camera.
  explicit RayCamera(const FrameRequest& request);
  /// They also end at crops, seams and the field's periodic box, and count in its base cells.
  RayCamera(const FrameRequest& request, const Field& field);

  const Viewpoint& viewpoint() const { return viewpoint_; }
  int width() const { return width_; }
  bool endsAtGeometry() const { return depth_ != nullptr; }
  /// Whether the rays of all these pixels end at a depth of 0.
  bool hides(const PixelRange& pixels) const;
  /// Only one that is `lit` knows which way is upwards.
  Ray ray(int column, int row, bool lit = false) const;
  /// Of the ray through a place in the viewport.
  Aim aim(double x, double y) const;

  Frustum frustum(const Outline& outline) const;

  /// The data length of a pixel's longer side; in perspective, at a distance of 1 along the eye's axis.
  double pixelSize() const { return pixelSize_; }

  /// Of all within `radius` of a box. It is endless if that reaches the plane of the eye.
  Outline outlineOf(const Vector& centre, const Vector& halfSize, double radius) const;

  /// From the viewpoint's origin to the point at a place in the viewport and a depth in the depth buffer.
  Vector offsetTo(double x, double y, double depth) const;

  /// What a shader needs to make the same rays.
  const Matrix& windowToOffset() const { return windowToOffset_; }
  const Matrix& offsetToWindow() const { return offsetToWindow_; }
  const std::array<Vector, 3>& dataToEye() const { return dataToEye_; }
  const float* depth() const { return depth_; }  ///< null without opaque geometry
  /// The first `closedCrops` have faces, and the rest are seams. Their normals have a length of 1.
  const std::vector<HalfSpace>& crops() const { return crops_; }
  std::size_t closedCrops() const { return closedCrops_; }

private:
  void addCrop(const HalfSpace& crop);

  int width_;
  int height_;
  Matrix windowToOffset_{};
  Matrix offsetToWindow_{};
  std::array<Vector, 3> dataToEye_{};
  Viewpoint viewpoint_;
  double pixelSize_ = 0;
  double perBaseCell_ = 1;
  const float* depth_ = nullptr;
  std::vector<HalfSpace> crops_;
  std::size_t closedCrops_ = 0;
};

}  // namespace sph
