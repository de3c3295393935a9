#pragma once

#include <array>

#include "Core/Trace/Sizes.h"

namespace sph {

/// Room for one vector beyond the end of a list.
inline constexpr int vectorSlack = 16;

/// A ray is tested against this many candidates at a time.
inline constexpr int chunkSize = 1024;

/// The particles of one slab that one ray meets, as in `Contribution`.
struct Hits {
  /// The list is emptied once it is half full, so another chunk always fits.
  using Row = std::array<float, 2 * chunkSize + vectorSlack>;

  alignas(64) Row missSquared, centre, radius;
  alignas(64) std::array<Row, maxChannels> amplitude;
  int count = 0;
};

}  // namespace sph
