#pragma once

#include <cstdint>
#include <cstring>

namespace sph {

/// `std::ilogb` without the call, for loops over all particles. It is -1023 below the normal numbers.
inline int exponentOf(double number) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  return static_cast<int>(bits >> 52 & 0x7FF) - 1023;
}

}  // namespace sph
