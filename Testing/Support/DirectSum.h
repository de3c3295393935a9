#pragma once

#include "Testing/Support/Scenes.h"

// The picture by its definition: the cubic spline summed at many places on each ray, with no table, knot or
// integer. It shares no code with the method.

namespace sph::test {

/// The sum of (m value / density) W at a point.
double directValue(const Particles& particles, const Vector& point);

/// A pixel's premultiplied colour. Opaque geometry is given as crops.
Rgba directPixel(const Stage& stage, int column, int row);

/// The peak signal-to-noise ratio in dB of all four channels, over a seeded sample of at most 300 pixels.
double psnr(const Stage& stage, const std::vector<Rgba>& picture);

/// The largest difference in any channel.
float largestDifference(const std::vector<Rgba>& a, const std::vector<Rgba>& b);

}  // namespace sph::test
