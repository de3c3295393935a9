#pragma once

#include "Core/Conventions/Look.h"

// A look as plain numbers, which ParaView can fetch from a server.

namespace sph {

inline std::vector<double> packed(const Look& look) {
  std::vector<double> numbers{static_cast<double>(look.kind), look.unitDistance};
  for (std::size_t node = 0; node < look.values.size(); ++node) {
    numbers.insert(numbers.end(), {look.values[node], look.opacities[node]});
  }
  return numbers;
}

inline Look unpackedLook(const std::vector<double>& numbers) {
  Look look;
  for (std::size_t first = 2; first + 1 < numbers.size(); first += 2) {
    look.kind = static_cast<ColourScale::Kind>(numbers[0]);
    look.unitDistance = numbers[1];
    look.values.push_back(numbers[first]);
    look.opacities.push_back(numbers[first + 1]);
  }
  return look;
}

}  // namespace sph
