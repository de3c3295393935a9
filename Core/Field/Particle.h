#pragma once

#include <vector>

#include "Core/Geometry.h"

namespace sph {

/// One valid particle: every member is finite, and radius and density are positive.
struct Particle {
  Vector position;
  double radius = 1;  ///< of the kernel's support
  double mass = 1;
  double density = 1;
  double value = 1;         ///< of the field that is coloured
  double opacityValue = 0;  ///< of the field that drives opacity, where that is another one
};

/// A few of them, such as a sample. A `ParticleSet` holds all.
using Particles = std::vector<Particle>;

}  // namespace sph
