#pragma once

#include "Core/Columns/Integration.h"
#include "Core/Field/PixelUnits.h"
#include "Core/Resample/Plane.h"

namespace sph {

/// Particles, ready to be integrated along the rays of any camera.
class ColumnField {
public:
  /// With `Weighting::Mass` it sums m value W and m W, and otherwise (m value / density) W. All of the
  /// settings' ranks make it together, each from the particles that it owns. Throws Error.
  ColumnField(const ParticleSet& particles, const FieldSettings& settings,
              const std::optional<Plane>& plane = {});

  /// Returns nothing if the request's progress aborts it. Throws Error if the camera is degenerate.
  std::optional<Columns> integrate(const FrameRequest& request) const;
  /// The same in its own `units` or in others.
  Frame render(const FrameRequest& request, const PixelUnits& units) const;

  const PixelUnits& units() const { return units_; }

private:
  ParticleStream particles_;
  ColumnTables tables_;
  ColumnRequest request_;  ///< but for what a camera settles
  PixelUnits units_;
};

}  // namespace sph
