#pragma once

#include <array>

#include "Core/Field/FieldSettings.h"
#include "Core/Field/Particle.h"

namespace sph {

/// What a particle's kernel, and its value, are multiplied by.
inline double weightOf(const Particle& particle, Weighting weighting) {
  return weighting == Weighting::Mass ? particle.mass : particle.mass / particle.density;
}

/// A normalised field is drawn where the sum of (m / density) W exceeds this. Below, the ratio is mostly
/// noise.
inline constexpr double smallestWeight = 1e-4;

/// The weight at which a normalised field ends. `weightScale` is that of `PreparedParticles`.
inline double leastWeightOf(const FieldSettings& settings, double weightScale) {
  return (settings.leastWeight > 0 ? settings.leastWeight : smallestWeight) * weightScale;
}

inline double normalised(double sum, double weight, double leastWeight) {
  return weight > leastWeight ? sum / weight : 0;
}

inline constexpr int maxSums = 3;
using PerSum = std::array<double, maxSums>;

/// The additive fields that settings ask for. Sum 0 is the coloured one.
class Sums {
public:
  explicit Sums(const FieldSettings& settings);

  int count() const { return count_; }
  int weight() const { return weight_; }    ///< the sum that divides the others, or -1
  int opacity() const { return opacity_; }  ///< the sum that drives opacity

  /// What a particle adds to each sum at its own position.
  PerSum peaks(const Particle& particle) const {
    const double peak =
        kernelPeak_ * weightOf(particle, weighting_) / (particle.radius * particle.radius * particle.radius);
    PerSum result{peak * particle.value};
    if (weight_ > 0) {
      result[weight_] = peak;
    }
    if (opacity_ > 0) {
      result[opacity_] = peak * particle.opacityValue;
    }
    return result;
  }

  /// The inverse: a particle that has these peaks.
  Particle particleWith(const Vector& position, double radius, const PerSum& peaks) const;

private:
  double kernelPeak_;
  Weighting weighting_;
  int count_ = 1;
  int weight_ = -1;
  int opacity_ = 0;
};

}  // namespace sph
