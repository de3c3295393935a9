#pragma once

#include "Core/Cpu/Readings.h"

namespace sph {

using PerPixel = std::array<float, panePixels>;

/// One channel at one depth, for each pixel of a pane. Slopes are changes over one step.
struct PaneReading {
  alignas(64) PerPixel value, slope;
};

inline constexpr int mostSteps = 4 * readingGroup - 1;
using PaneReadings = std::array<PaneReading, mostSteps + 1>;

/// The sum of all bands for a pane of pixels, at the ends of a few steps of one length. Between two ends it
/// is a cubic.
struct Stretch {
  std::array<PaneReadings, maxChannels> channels;  ///< as in `Classifier::readingsPerRay`
  int first = 0;                                   ///< the steps before it are integrated already
  int steps = 0;
  float stepDepth = 0;  ///< in the opacity function's unit distances
  /// Whether any pixel's ray is not drawn throughout. Only then do `enter` and `leave` hold, in steps.
  bool cut = false;
  alignas(64) PerPixel enter, leave;
};

}  // namespace sph
