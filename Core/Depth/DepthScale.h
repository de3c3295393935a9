#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "Core/Depth/RayMixer.h"
#include "Core/Geometry.h"

namespace sph {

/// Cuts ranges of depth into pieces: equal ones in a parallel view, and else ones that grow with their
/// distance.
class DepthScale {
public:
  explicit DepthScale(const Matrix& eyeToClip)
      : horizon_(eyeToClip[14] == 0 ? infinity
                                    : std::max((eyeToClip[10] / eyeToClip[14] + 1) / 2, 1 + 1e-7)) {}

  /// Appends the depths between the pieces, as far as floats tell them apart.
  void cut(DepthRange range, int pieces, std::vector<float>& cuts) const {
    const bool parallel = std::isinf(horizon_);
    const double ratio =
        parallel ? 1 : std::pow((horizon_ - range.to) / (horizon_ - range.from), 1.0 / pieces);
    double step = parallel ? (double{range.to} - range.from) / pieces : (horizon_ - range.from) * (1 - ratio);
    double depth = range.from;
    for (int piece = 1; piece < pieces; ++piece, step *= ratio) {
      depth += step;
      if (const auto rounded = static_cast<float>(depth); rounded > range.from && rounded < range.to) {
        cuts.push_back(rounded);
        range.from = rounded;
      }
    }
  }

private:
  double horizon_;  ///< the depth of what is infinitely far away
};

}  // namespace sph
