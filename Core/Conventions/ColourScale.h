#pragma once

#include <optional>
#include <vector>

#include "Core/Geometry.h"

namespace sph {

struct Range {
  double low = infinity;
  double high = -infinity;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// How values are spread over a colour map.
struct ColourScale {
  enum class Kind { Linear, Logarithmic, Diverging };

  Kind kind = Kind::Linear;
  Range range;
  double knee = 0;  ///< if above 0, a diverging scale is logarithmic for magnitudes beyond it

  /// Values at even steps along the scale, from end to end. Their number is odd.
  std::vector<double> nodes() const;
};

/// `range`, which holds `values`, without the few at either end that a wide gap parts from all others.
Range withoutOutliers(std::vector<double> values, Range range);

/// A scale that is centred on 0, unless one sign is absent from `range` or is mere noise.
std::optional<ColourScale> divergingScale(const std::vector<double>& values, Range range);

/// A scale for most of `values`. If they are positive and skewed, it is logarithmic and spans up to
/// `decades`.
ColourScale scaleForMost(const std::vector<double>& values, double decades);

}  // namespace sph
