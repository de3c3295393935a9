#include "Core/Trace/Lattice.h"

namespace sph {
namespace {

constexpr double densitySteps = 256;
/// Beyond this, interpolating costs more than the rays that it saves.
constexpr double densestInterpolated = 0.75;

constexpr double defaultFineness = 4;
constexpr double leastFineness = 2;

}  // namespace

Lattice::Lattice(double radius, double fineness) {
  const double wanted = std::max(fineness / radius, 1.0 / widestSpacing);
  density_ =
      wanted <= densestInterpolated ? static_cast<float>(std::ceil(wanted * densitySteps) / densitySteps) : 1;
}

Stencil Lattice::stencilOf(int pixel) const {
  if (taps() == 1) {
    return {pixel, {1}};
  }
  const float place = static_cast<float>(pixel) * density_;
  const int first = static_cast<int>(place);
  const float x = place - static_cast<float>(first);
  // Lagrange's cubics through -1, 0, 1 and 2.
  const float inner = x * (x - 1) / 6, outer = (x + 1) * (x - 2) / 2;
  return {first, {inner * (2 - x), outer * (x - 1), -outer * x, inner * (x + 1)}};
}

PixelRange Lattice::raysFor(const PixelRange& pixels) const {
  const auto first = [this](int pixel) { return static_cast<int>(static_cast<float>(pixel) * density_); };
  return {first(pixels.left), first(pixels.bottom), first(pixels.right - 1) + taps(),
          first(pixels.top - 1) + taps()};
}

PixelRange Lattice::raysWithin(const Outline& outline, const PixelRange& rays) const {
  const auto firstFrom = [this](double place, int low, int high) {
    return static_cast<int>(std::ceil(std::clamp<double>((place - 0.5) * density_ + margin(), low, high)));
  };
  return {firstFrom(outline.left, rays.left, rays.right), firstFrom(outline.bottom, rays.bottom, rays.top),
          firstFrom(outline.right, rays.left, rays.right), firstFrom(outline.top, rays.bottom, rays.top)};
}

PixelRange Lattice::pixelsFor(const PixelRange& rays) const {
  const auto firstFrom = [this](int ray) { return static_cast<int>(std::ceil(ray / double{density_})); };
  return {firstFrom(rays.left + 1 - taps()), firstFrom(rays.bottom + 1 - taps()), firstFrom(rays.right),
          firstFrom(rays.top)};
}

// The error of a cubic grows as the fourth power of the spacing.
double finenessFor(double pixelTolerance) {
  return pixelTolerance > 0
             ? std::max(defaultFineness * std::pow(defaultPixelTolerance / pixelTolerance, 0.25),
                        leastFineness)
             : infinity;
}

}  // namespace sph
