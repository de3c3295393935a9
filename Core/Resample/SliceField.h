#pragma once

#include "Core/Field/PixelUnits.h"
#include "Core/Resample/Sampler.h"

namespace sph {

/// Particles, ready to show their field on any plane in any view.
class SliceField {
public:
  /// All of the settings' ranks make it together, each from the particles that it owns, and their frames add.
  /// `dataPlane` is that of a two-dimensional run. Throws Error.
  SliceField(const ParticleSet& particles, const FieldSettings& settings,
             const std::optional<Plane>& dataPlane);

  /// The field where each pixel's central ray meets `slice`, or the plane of a two-dimensional run. Throws
  /// Error for a degenerate camera or plane.
  Frame render(const FrameRequest& request, const PixelUnits& units, const Plane& slice) const;

  const PixelUnits& units() const { return units_; }

private:
  Sampler sampler_;
  PixelUnits units_;
};

}  // namespace sph
