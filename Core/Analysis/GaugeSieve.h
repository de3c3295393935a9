#pragma once

#include "Core/Analysis/Axes.h"
#include "Core/Analysis/Gauges.h"

namespace sph {

/// Picks the particles that may reach the vertical of a gauge, in one quick pass. Checking and surveying all
/// the others would cost more than reading them did.
class GaugeSieve {
public:
  explicit GaugeSieve(const Gauges& gauges);

  /// `stored` are as the data give them, with smoothing lengths, and not periodic. It gives none unless they
  /// surely fill three dimensions, since the verticals depend on that. All ranks call it together.
  std::optional<ParticleSet> operator()(const ParticleSet& stored, double supportFactor,
                                        const Ranks& ranks) const;

private:
  static constexpr int side = 256;

  Axes axes_;
  Box bounds_;  ///< of the gauges, along those axes
  Vector perLength_;
  std::vector<float> clearances_;  ///< from each cell of a grid on those bounds to the nearest vertical
};

}  // namespace sph
