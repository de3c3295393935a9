#pragma once

#include "Core/Trace/Plan.h"

namespace sph {

/// A window's readings, padded to whole vectors.
inline constexpr int readingPlaces = windowCells + 16;
using ReadingRow = std::array<float, readingPlaces>;

/// The cubic that has a channel's value and slope at both ends of a cell, over 0 to 1.
struct Cubic {
  float c0, c1, c2, c3;

  float operator()(float x) const { return c0 + x * (c1 + x * (c2 + x * c3)); }
  float slope(float x) const { return c1 + x * (2 * c2 + 3 * x * c3); }
  /// A bound on how far it strays from the straight line between its ends.
  float bend() const { return 0.25F * std::max(std::abs(c2 + c3), std::abs(c2 + 2 * c3)); }
};

/// One channel at the ends of a window's cells. Slopes are changes over one cell.
struct ChannelReadings {
  alignas(64) ReadingRow value;
  alignas(64) ReadingRow slope;

  Cubic in(int cell) const {
    const float change = value[cell + 1] - value[cell];
    return {value[cell], slope[cell], 3 * change - 2 * slope[cell] - slope[cell + 1],
            slope[cell] + slope[cell + 1] - 2 * change};
  }
};

/// Where nothing is near, `Readings::cover` has this value.
inline constexpr float uncovered = -2;

/// The field in one window of one ray: the sum of its own bands and all coarser ones.
struct Readings {
  std::array<ChannelReadings, maxChannels> channels;
  alignas(64) ReadingRow cover;  ///< the depth inside the nearest support, in cells; negative outside
  double start = 0;
  double cell = 1;

  double end() const { return start + windowCells * cell; }
};

}  // namespace sph
