#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

namespace sph {

/// `std::ilogb` without the call, for loops over all particles. It is -1023 below the normal numbers.
inline int exponentOf(double number) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  return static_cast<int>(bits >> 52 & 0x7FF) - 1023;
}

/// A unit by which dividing is exact. It is 1 for a number that is not normal, such as 0.
inline double powerOfTwoNear(double number) {
  return std::isnormal(number) ? std::ldexp(1, std::ilogb(number)) : 1;
}

}  // namespace sph
