#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "Core/Geometry.h"

namespace sph {

/// A particle of a sample scene, for the cubic spline with a support of two smoothing lengths.
struct SampleParticle {
  Vector position;
  Vector velocity;
  double smoothingLength = 0;
  double mass = 0;
  double density = 0;
  double temperature = 0;
};

using SampleSink = std::function<void(const SampleParticle&)>;

/// Gives `count` particles of "Spiral Galaxy" or "Fluid Block" to `sink`. Throws Error for another name.
void makeSampleScene(const std::string& scene, int count, std::uint64_t seed, const SampleSink& sink);

}  // namespace sph
