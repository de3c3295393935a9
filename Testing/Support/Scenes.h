#pragma once

#include "Core/Field/FieldSettings.h"
#include "Core/Field/Particle.h"
#include "Core/Trace/Frame.h"

namespace sph::test {

/// A square view, described without matrices so that the direct sum can find its own rays.
struct View {
  Vector eye{0, 0, 5};
  Vector target;
  int size = 32;
  double angle = 30;         ///< in degrees
  double parallelScale = 0;  ///< half the height, or 0 for perspective
  double nearPlane = 1e-3;

  Camera camera() const;
  /// The origin and unit direction of the ray through a pixel's centre.
  std::pair<Vector, Vector> ray(int column, int row) const;
  /// What a depth buffer holds for a surface this far along the view's axis.
  float depthOf(double distance) const;
};

/// Everything that a picture depends on.
struct Stage {
  Particles particles;
  FieldSettings settings;
  Optics optics;
  View view;
  FrameRequest request;  ///< but for its camera

  /// With the cubic spline, and a ray for every pixel.
  Stage();
};

/// Linear between the nodes, or between their logarithms.
Curve<double> opacityCurve(const std::vector<double>& nodes, const std::vector<double>& opacities,
                           bool logarithmic = false);
/// Runs through six colours from `low` to `high`.
Curve<Rgb> rainbow(double low, double high, bool logarithmic = false);
/// Six soft shells from `low` to `high`, and clear below.
Optics shells(double low, double high, double unitDistance, bool logarithmic = false);

/// One particle of radius 1 at the origin, whose field peaks at 1.
Stage oneParticle(int size = 32);
/// A jittered unit cube of fluid with one radius and a wavy field.
Stage block(int count, int size, unsigned seed = 1);
/// Nested spheres coloured by density, with radii over three decades.
Stage clumps(int count, int size, unsigned seed = 1);

Frame render(const Stage& stage, Backend& backend);
/// The premultiplied colours of `render`.
std::vector<Rgba> picture(const Stage& stage, Backend& backend);
std::vector<double> projection(const Stage& stage, Backend& backend);

}  // namespace sph::test
