#pragma once

#include "Core/Resample/Sampler.h"

namespace sph {

/// The settings of a liquid's surface.
struct SurfaceStyle {
  double level = 0.5;  ///< of the sum of (m / density) W
  bool keepDrops = false;
  double smoothing = 0;

  /// Throws Error for a setting that is out of range.
  void check() const;
};

/// Particles whose weight has that surface at the style's level: the one rule of the mesh and the display.
///
/// Smoothing widens the supports, up to 1.8 times, but not those of spray. Particles that would be left
/// outside then gain volume: all of them with `keepDrops`, and else those that were inside before. Their
/// order and their values stay. All of the settings' ranks call it together, with the particles that they
/// own. `plane` is that of a two-dimensional run. Throws Error.
ParticleSet shapedForSurface(const ParticleSet& own, const FieldSettings& settings,
                             const std::optional<Plane>& plane, const SurfaceStyle& style,
                             const Progress& progress = {});

}  // namespace sph
