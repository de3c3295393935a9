#pragma once

#include <cstdint>
#include <random>

#include "Core/Geometry.h"

namespace sph {

/// The standard distributions differ between libraries, and a seed has to mean the same numbers everywhere.
class Random {
public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t count) { return engine_() % count; }
  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(engine_() >> 12) + 0.5) * 0x1p-52; }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * pi * uniform());
  }
  Vector normalVector() { return {normal(), normal(), normal()}; }

private:
  std::mt19937_64 engine_;
};

}  // namespace sph
