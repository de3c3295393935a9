#pragma once

#include <cmath>
#include <cstddef>
#include <limits>

#include "Core/Particles/Numbers.h"

namespace sph {

/// Tells an array of lengths, masses or densities from one that its writer never filled.
struct Placeholders {
  std::size_t values = 0;
  std::size_t filled = 0;
  std::size_t subnormal = 0;  ///< as uninitialised memory often is, and no computed value

  void count(double value, bool singlePrecision) {
    const double least =
        singlePrecision ? std::numeric_limits<float>::min() : std::numeric_limits<double>::min();
    ++values;
    filled += std::isfinite(value) && std::abs(value) >= least ? 1 : 0;
    subnormal += value != 0 && std::abs(value) < least ? 1 : 0;
  }
  Placeholders& operator+=(const Placeholders& other) {
    values += other.values;
    filled += other.filled;
    subnormal += other.subnormal;
    return *this;
  }

  /// Zeros beside real values do not count, since codes mark dead particles by them.
  bool fillArray() const {
    return values > 0 && (filled == 0 || (20 * subnormal > values && 3 * filled < 2 * values));
  }
};

/// Of at most a few thousand rows, spread over the array.
inline Placeholders placeholdersIn(const Numbers& numbers, std::size_t size) {
  constexpr std::size_t enough = 4096;
  Placeholders found;
  const auto count = [&](std::size_t step) {
    for (std::size_t row = 0; row < size && (step > 1 || size < enough || found.filled == 0); row += step) {
      found.count(numbers[row], numbers.isSinglePrecision());
    }
  };
  count(1 + size / enough);
  // A few live particles may hide among the dead.
  if (found.filled == 0) {
    count(1);
  }
  return found;
}

}  // namespace sph
