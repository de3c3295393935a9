#pragma once

#include "Core/Field/Sums.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Trace/Optics.h"

namespace sph {

/// Brings the sums of columns and of slices into the range of floats, whatever the units of the data.
class PixelUnits {
public:
  /// The sums are over a weight divided by the radius to `power`, which is 2 or 3. All ranks make it
  /// together, and get the same.
  PixelUnits(const ParticleSet& particles, Weighting weighting, int power, const Ranks& ranks);

  /// What 1 stands for in a pixel's value, after any division by its weight.
  double unit() const { return averages_ ? value_ : value_ * weight_; }
  double weightUnit() const { return weight_; }
  /// As `Frame` describes it.
  Rgba pixel(double sum, double weight) const {
    return {static_cast<float>(sum / weight_ / value_), averages_ ? static_cast<float>(weight / weight_) : 0,
            weight != 0 ? 1.0F : 0, 0};
  }

private:
  bool averages_;
  double value_, weight_;
};

}  // namespace sph
