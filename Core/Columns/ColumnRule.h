#pragma once

#include <array>

#include "Core/Field/Particle.h"

namespace sph {

/// What a particle adds to each sum, integrated over space.
using Amounts = std::array<double, 2>;

/// What a particle's kernel and its value are multiplied by.
enum class ColumnWeight { Volume, Mass, VolumeTimesOpacityValue };

/// What is summed along the rays, and how finely.
struct ColumnRule {
  ColumnWeight weight = ColumnWeight::Volume;
  /// The second is the weight. A column needs it only to tell where particles are, if some add 0 or less.
  int sums = 1;
  double nodesPerRadius = 4;  ///< on the level that takes a cubic spline, and up to twice as many
  /// Whether whole particles in a parallel view are deposited, or given fitted shares.
  bool isCrowded = false;
};

}  // namespace sph
