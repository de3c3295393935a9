#pragma once

#include "Core/Particles/ParticleSet.h"

namespace sph {

/// The binary exponents of what the particles add to one sum. The amounts themselves might overflow.
struct Exponents {
  std::int64_t count = 0, total = 0, greatest = std::numeric_limits<std::int32_t>::min();
};

/// What one pass over complete particles finds.
struct Inventory {
  bool isValid = true;  ///< or else the rest means nothing
  bool hasMass = false;
  Box supports;
  std::array<double, 2> least{infinity, infinity},
      greatest{-infinity, -infinity};  ///< value, opacity's value
  /// Of the masses, the weights, the values and the opacity's values.
  std::array<Exponents, 4> sums;

  void include(const Inventory& other);
};

/// For each part of `mapParts`.
std::vector<Inventory> inventoriesOf(const ParticleSet& particles);

/// Whether every number of `detail` is finite, and each radius and density positive. What is not `stored` may
/// be anything.
bool isSound(const ParticleSet& particles, Stored stored, Detail detail);

}  // namespace sph
