#pragma once

#include <array>

#include "Core/Trace/RayCamera.h"

namespace sph {

inline constexpr int stencilTaps = 4;

/// The rays in a row or column of a lattice that a pixel is interpolated from.
struct Stencil {
  int first = 0;
  std::array<float, stencilTaps> weights{};
};

/// Rays at equal distances on the screen. They are numbered from 0, which lies beyond the first pixel unless
/// every pixel has a ray.
class Lattice {
public:
  /// No lattice has its rays more pixels apart than this.
  static constexpr int widestSpacing = 32;

  /// For particles whose radius is `radius` pixels. `fineness` is the least number of rays along it.
  Lattice(double radius, double fineness);

  /// Rays for each pixel along a row. It has so few bits that its products with pixels are exact.
  float density() const { return density_; }
  int taps() const { return density_ < 1 ? stencilTaps : 1; }

  /// In pixels from the viewport's edge.
  double placeOf(int ray) const { return (ray - margin()) / double{density_} + 0.5; }
  Stencil stencilOf(int pixel) const;

  /// The rays that some pixels are interpolated from.
  PixelRange raysFor(const PixelRange& pixels) const;
  /// Those of `rays` that lie within an outline.
  PixelRange raysWithin(const Outline& outline, const PixelRange& rays) const;
  /// The pixels that are interpolated from any of `rays`, with no regard to the viewport.
  PixelRange pixelsFor(const PixelRange& rays) const;

private:
  int margin() const { return (taps() - 1) / 2; }

  float density_;
};

/// The least number of rays along a particle's radius that keeps to a pixel tolerance. Infinite for 0.
double finenessFor(double pixelTolerance);

}  // namespace sph
