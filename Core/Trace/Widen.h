#pragma once

#include "Core/Field/Particle.h"
#include "Core/Trace/Frame.h"

namespace sph {

class Kernel;

/// All of a camera that `widenToPixels` depends on.
class PixelFootprint {
public:
  explicit PixelFootprint(const Camera& camera);

  double pixelSizeAt(const Vector& point) const {
    return perspective_ ? pixelSize_ * length(point - eye_) : pixelSize_;
  }
  bool operator==(const PixelFootprint& other) const;

private:
  bool perspective_;
  Vector eye_;
  double pixelSize_;
};

/// Grows the particles that are too small for the pixels. They dim as they grow, since their mass stays.
void widenToPixels(Particles& particles, const Camera& camera, const Kernel& kernel);

}  // namespace sph
