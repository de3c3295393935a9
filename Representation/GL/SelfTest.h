#pragma once

#include "Representation/GL/GlBackend.h"
#include "Representation/GL/Variant.h"

namespace sph::gl {

/// Throws Error unless the shaders that a field and its classifier need draw a small scene as the CPU does:
/// in the same mode and configuration, and with the same light and channels.
void selfTest(const Field& likeField, const Classifier& likeClassifier, Sweep sweep, const Device& device);

/// Tests each variant of the shaders before it draws its first frame.
class SelfTestingBackend : public GlBackend {
public:
  explicit SelfTestingBackend(const Device& device) : GlBackend(device), device_(device) {}

  void trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) override;

private:
  Device device_;
  std::vector<std::pair<Variant, Sweep>> passed_;
};

}  // namespace sph::gl
