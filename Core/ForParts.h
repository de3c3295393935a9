#pragma once

#include "Core/Parallel.h"

namespace sph {

/// As `parallelFor`, for a `body` that is too short to be called through a pointer.
template <typename Body>
void forParts(std::size_t count, const Body& body) {
  constexpr std::size_t size = 1 << 14;
  parallelFor((count + size - 1) / size, [&](std::size_t part) {
    for (std::size_t i = part * size, last = std::min(count, i + size); i < last; ++i) {
      body(i);
    }
  });
}

}  // namespace sph
