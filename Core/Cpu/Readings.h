#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "Core/Trace/Sizes.h"

namespace sph {

/// A window's readings, padded to whole vectors.
inline constexpr int readingPlaces = windowCells + 16;

/// One channel of one ray at the ends of a window's cells. Slopes are changes over one cell.
struct ChannelReadings {
  alignas(64) std::array<float, readingPlaces> value;
  alignas(64) std::array<float, readingPlaces> slope;
};

/// Readings are interpolated in groups of this many.
inline constexpr int readingGroup = 4;

/// The same in less room.
struct StoredReadings {
  std::array<float, windowCells + readingGroup> value, slope;
};

/// The readings of one of a sector's portions.
struct BrickReadings {
  struct Ray {
    std::uint64_t cells = 0;  ///< a bit for each cell in which anything is read
    int first = 0;            ///< of its channels in `readings`, unless `cells` is 0
  };

  std::vector<Ray> rays;  ///< row by row
  std::vector<StoredReadings> readings;
  std::uint64_t unclosedRays = 0;
};

}  // namespace sph
