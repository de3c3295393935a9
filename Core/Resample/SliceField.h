#pragma once

#include "Core/Resample/Sampler.h"

namespace sph {

/// Particles, ready to show their field on any plane in any view.
class SliceField {
public:
  /// All of the settings' ranks make it together, each from the particles that it owns, and their frames add.
  /// `dataPlane` is that of a two-dimensional run. Throws Error.
  SliceField(Particles particles, const FieldSettings& settings, const std::optional<Plane>& dataPlane);

  /// The field where each pixel's central ray meets `slice`, or the plane of a two-dimensional run. Throws
  /// Error for a degenerate camera or plane.
  Frame render(const FrameRequest& request, const Plane& slice) const;

  /// Whether a pixel's value is to be divided by its weight.
  bool averages() const { return averages_; }
  /// The field that 1 stands for in a frame.
  double unit() const { return averages_ ? valueUnit_ : valueUnit_ * weightUnit_; }

private:
  Sampler sampler_;
  bool averages_;
  double valueUnit_ = 1, weightUnit_ = 1;
};

}  // namespace sph
