#include "Testing/Support/View.h"

namespace sph::test {
namespace {

double farPlane(const View& view) {
  return 4 * length(view.target - view.eye) + 1;
}

std::array<Vector, 3> axesOf(const View& view) {
  const Vector forward = unit(view.target - view.eye);
  const Vector right = unit(cross(forward, {0, 1, 0}));
  return {right, cross(right, forward), forward};
}

}  // namespace

Camera View::camera() const {
  const auto [r, u, f] = axesOf(*this);
  const double n = nearPlane;
  const double far = farPlane(*this);
  const double zoom = 1 / (parallelScale > 0 ? parallelScale : std::tan(angle * pi / 360));
  const Matrix parallel{zoom, 0, 0, 0, 0, zoom, 0, 0, 0, 0, 2 / (n - far), (far + n) / (n - far), 0, 0, 0, 1};
  const Matrix perspective{
      zoom, 0, 0, 0, 0, zoom, 0, 0, 0, 0, (far + n) / (n - far), 2 * far * n / (n - far), 0, 0, -1, 0};
  return {
      {r.x, r.y, r.z, -dot(r, eye), u.x, u.y, u.z, -dot(u, eye), -f.x, -f.y, -f.z, dot(f, eye), 0, 0, 0, 1},
      parallelScale > 0 ? parallel : perspective,
      size,
      size};
}

Camera View::camera(int width, int height) const {
  Camera oblong = camera();
  oblong.eyeToClip[0] *= static_cast<double>(height) / width;
  oblong.width = width;
  oblong.height = height;
  return oblong;
}

std::pair<Vector, Vector> View::rayBetween(double column, double row) const {
  const auto [right, up, forward] = axesOf(*this);
  const Vector across = ((2 * column + 1.0) / size - 1) * right + ((2 * row + 1.0) / size - 1) * up;
  return parallelScale > 0 ? std::pair{eye + parallelScale * across, forward}
                           : std::pair{eye, unit(forward + std::tan(angle * pi / 360) * across)};
}

float View::depthOf(double distance) const {
  const double far = farPlane(*this);
  return static_cast<float>((distance - nearPlane) / (far - nearPlane) *
                            (parallelScale > 0 ? 1 : far / distance));
}

}  // namespace sph::test
