#include "Core/Looks/Framing.h"

#include "Core/Conventions/ColourScale.h"

namespace sph {
namespace {

/// The share of the view's width and height that a subject may fill.
constexpr double fill = 0.92;

/// Two opposite sides of a view, which lie `before` and `after` times its scale from its axis.
struct Sides {
  double before, after;
  Range reach{};

  double scale() const { return (reach.high - reach.low) / (before + after); }
  double axisAt(double scale) const { return (reach.high - after * scale + reach.low + before * scale) / 2; }
};

}  // namespace

Pose Pose::orbited(double azimuth, double elevation) const {
  const double around = azimuth * pi / 180, above = elevation * pi / 180;
  const Vector level = std::cos(around) * back() + std::sin(around) * right;
  return {cross(up, level), std::cos(above) * up - std::sin(above) * level};
}

Pose poseOf(const Vector& back, const Vector& up) {
  for (const Vector& candidate : {up, Vector{0, 0, 1}, Vector{0, 1, 0}}) {
    if (const Vector right = cross(unit(candidate), unit(back)); length(right) > 1e-6) {
      return {unit(right), cross(unit(back), unit(right))};
    }
  }
  return {};
}

Shot shotOf(const std::vector<Vector>& points, double margin, const Pose& pose, const Lens& lens) {
  Box box;
  for (const Vector& point : points) {
    box.include(point, margin);
  }
  const std::array<Vector, 2> across{pose.right, pose.up};
  std::array<Sides, 2> sides{Sides{fill * lens.aspect, (fill - 2 * lens.legendShare) * lens.aspect},
                             Sides{fill, fill}};
  for (const Vector& point : points) {
    const Vector offset = point - box.centre();
    // In perspective, the sides close in on a point that is nearer than the focus.
    const double closing = lens.slope * dot(offset, pose.back());
    for (int axis = 0; axis < 2; ++axis) {
      auto& [before, after, reach] = sides[axis];
      reach.low = std::min(reach.low, dot(offset, across[axis]) - margin - before * closing);
      reach.high = std::max(reach.high, dot(offset, across[axis]) + margin + after * closing);
    }
  }
  const double scale = std::max(sides[0].scale(), sides[1].scale());
  return {box.centre() + sides[0].axisAt(scale) * pose.right + sides[1].axisAt(scale) * pose.up,
          lens.slope > 0 ? scale / lens.slope : 2 * length(box.size()), scale};
}

Camera parallelCamera(const Shot& shot, const Pose& pose, int side) {
  const Vector eye = shot.focus + shot.distance * pose.back();
  Camera camera{{}, {}, side, side};
  int row = 0;
  for (const Vector& axis : {pose.right, pose.up, pose.back()}) {
    for (int column = 0; column < 3; ++column) {
      camera.dataToEye[4 * row + column] = axis[column];
    }
    camera.dataToEye[4 * row++ + 3] = -dot(axis, eye);
  }
  camera.eyeToClip[0] = camera.eyeToClip[5] = 1 / shot.halfHeight;
  camera.eyeToClip[10] = -1 / shot.distance;
  camera.eyeToClip[11] = -1;
  camera.dataToEye[15] = camera.eyeToClip[15] = 1;
  return camera;
}

}  // namespace sph
