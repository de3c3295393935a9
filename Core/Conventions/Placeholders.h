#pragma once

#include <cmath>
#include <cstddef>
#include <limits>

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

}  // namespace sph
