#pragma once

#include <array>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>

namespace sph::readers::test {

/// A short text that reads back as the same number. GCC 10 has no std::to_chars for doubles.
inline std::string shortest(double value) {
  using Limits = std::numeric_limits<double>;
  std::array<char, 32> text{};
  for (int digits = Limits::digits10; digits <= Limits::max_digits10; ++digits) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, value);
    if (std::strtod(text.data(), nullptr) == value) {
      break;
    }
  }
  return text.data();
}

}  // namespace sph::readers::test
