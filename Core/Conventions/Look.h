#pragma once

#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Trace/Optics.h"

namespace sph {

struct Range {
  double low = infinity;
  double high = -infinity;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// An opacity function that shows a field's structure before the user has chosen one.
struct Look {
  bool logarithmic = false;
  std::vector<double> values;     ///< ascending; empty if there are no particles
  std::vector<double> opacities;  ///< of a layer `unitDistance` thick
};

/// A quarter of the side that `count` particles like the median one of `sample` would fill.
double suggestUnitDistance(const Particles& sample, std::size_t count);

/// A look for `member` of `count` particles, over whom it spans `range`. In a composite, strong values
/// that fill little space become dense and weak ones that fill much become faint, so neither hides the other.
Look suggestLook(const Particles& sample, std::size_t count, double Particle::*member, Range range,
                 BlendMode mode, double unitDistance);

}  // namespace sph
