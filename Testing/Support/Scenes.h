#pragma once

#include "Core/Field/FieldSettings.h"
#include "Core/Field/Particle.h"
#include "Core/Trace/Frame.h"
#include "Testing/Support/View.h"

namespace sph::test {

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
