#include "Core/Trace/Backend.h"

namespace sph {

ReadingsKey::ReadingsKey(const Scene& scene, const PixelRange& pixels) {
  const Matrix& rays = scene.camera.windowToOffset();
  const Vector& origin = scene.camera.viewpoint().origin;
  const auto add = [this](auto... numbers) { (numbers_.push_back(static_cast<double>(numbers)), ...); };
  numbers_.assign(rays.begin(), rays.end());
  add(origin.x, origin.y, origin.z, pixels.left, pixels.bottom, pixels.right, pixels.top);
  add(scene.field.identity(), scene.fineness, scene.memoryLimit, scene.classifier.needsCover());
  for (const Channel& channel : scene.classifier.channels()) {
    add(channel.sum, channel.acrossAxis);
  }
}

}  // namespace sph
