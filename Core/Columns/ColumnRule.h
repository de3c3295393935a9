#pragma once

#include <array>

#include "Core/Field/Sums.h"

namespace sph {

/// What a particle adds to each sum, integrated over space.
using Amounts = std::array<double, 2>;

/// What is summed along the rays, and how finely. All ranks have the same.
struct ColumnRule {
  Weighting weighting = Weighting::None;
  /// The second is the weight. A column needs it only to tell where particles are, if some add 0 or less.
  int sums = 1;
  bool changesSign = false;
  double nodesPerRadius = 3;  ///< on the level that takes a cubic spline, and up to twice as many

  Amounts amountsOf(const Particle& particle) const {
    const double weight = weightOf(particle, weighting);
    return {weight * particle.value, weight};
  }
};

}  // namespace sph
