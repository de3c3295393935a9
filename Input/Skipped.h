#pragma once

#include <cstddef>

#include "Core/Field/Particle.h"

namespace sph {

/// How many particles are left out, and why. Ghost points are neither drawn nor counted.
struct Skipped {
  std::size_t total = 0;  ///< of all particles, skipped or not
  std::size_t notFinite = 0;
  std::size_t badLength = 0;
  std::size_t badDensity = 0;
  std::size_t withoutArray = 0;  ///< in a block that lacks one of the `FieldArrays`

  std::size_t count() const { return notFinite + badLength + badDensity + withoutArray; }

  /// Counts an invalid particle by its first fault. A length or density that is still missing is no fault.
  bool rejects(const Particle& particle, bool finite) {
    if (!finite) {
      ++notFinite;
    } else if (particle.radius <= 0) {
      ++badLength;
    } else if (particle.density <= 0) {
      ++badDensity;
    } else {
      return false;
    }
    return true;
  }

  Skipped operator+(const Skipped& other) const {
    return {total + other.total, notFinite + other.notFinite, badLength + other.badLength,
            badDensity + other.badDensity, withoutArray + other.withoutArray};
  }
};

}  // namespace sph
