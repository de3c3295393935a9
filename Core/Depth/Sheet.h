#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace sph {

/// One translucent surface for each pixel, or a depth of 1 where there is none.
struct Sheet {
  using Colour = std::array<std::uint8_t, 4>;  ///< as it was drawn, and so not premultiplied

  std::vector<float> depth;
  std::vector<Colour> colours;
};

}  // namespace sph
