#pragma once

#include "Core/Analysis/Measurement.h"

namespace sph {

/// The settings of SPH Gauges.
struct Gauges {
  static constexpr std::size_t maxCount = 10'000;

  std::vector<Vector> points;
  Vector up{0, 0, 1};  ///< one across a two-dimensional run stands for y, or else z

  /// Throws Error for what no particles could meet.
  void check() const;
};

/// For each gauge i, `Level_i`: along `up`, the coordinate of the highest place on its vertical where the
/// weight falls through 0.5. Then `NAME_i`, the normalised field at its point, for each of `arrays`: the
/// names and numbers of components of the particles' attributes. Each is NaN where it is dry. Throws Error.
Measurements readGauges(const LiquidStep& fluids, const Gauges& gauges,
                        const std::vector<std::pair<std::string, int>>& arrays);

}  // namespace sph
