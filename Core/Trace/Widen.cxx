#include "Core/Trace/Widen.h"

#include "Core/Tables/Kernel.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

PixelFootprint::PixelFootprint(const Camera& camera) {
  const RayCamera rays(camera);
  const Viewpoint& view = rays.viewpoint();
  perspective_ = view.perspective;
  eye_ = perspective_ ? view.origin : Vector{};
  pixelSize_ = rays.pixelSize();
}

bool PixelFootprint::operator==(const PixelFootprint& other) const {
  // Rounding moves both a little from one tile of a screenshot to the next.
  return perspective_ == other.perspective_ && std::abs(pixelSize_ - other.pixelSize_) <= 1e-6 * pixelSize_ &&
         length(eye_ - other.eye_) <= 1e-12 * length(eye_);
}

void widenToPixels(Particles& particles, const Camera& camera, const Kernel& kernel) {
  // The rays through pixel centres sample the mass of a cubic spline, whose peak is 8 / pi, down to a radius
  // of two pixels. A kernel with a higher peak is narrower, and needs more.
  const double smallestRadiusInPixels = 2 + 1.2 * std::sqrt(std::max(0.0, kernel(0) * pi / 8 - 1));
  const PixelFootprint footprint(camera);
  for (Particle& particle : particles) {
    particle.radius =
        std::max(particle.radius, smallestRadiusInPixels * footprint.pixelSizeAt(particle.position));
  }
}

}  // namespace sph
