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

/// Complete particles, by a sample of them.
struct Survey {
  const Particles& sample;
  std::size_t count;
  double filling;  ///< see `measureFilling`
};

/// A quarter of the side that the particles would fill if all were like the median one.
double suggestUnitDistance(const Survey& survey);

/// A look for `member` of the particles, over whom it spans `range`. In a composite, strong values that fill
/// little space become dense and weak ones that fill much become faint, so neither hides the other.
Look suggestLook(const Survey& survey, double Particle::*member, Range range, BlendMode mode,
                 double unitDistance);

}  // namespace sph
