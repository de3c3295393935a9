#pragma once

#include <memory>

#include "Core/Resample/Packets.h"
#include "Core/Resample/Sampler.h"

namespace sph {

/// Tells whether a support reaches a box. It has no branch, since the answers follow no pattern.
class Reach {
public:
  /// The margin covers the rounding of the middle, which in a vast box is more than a support.
  explicit Reach(const Box& box) : middle_(box.centre()), half_((0.5 + 1e-15) * box.size()) {}

  bool operator()(const Particle& particle) const {
    const auto twiceTheGap = [&](int axis) {
      const double beyond = std::abs(particle.position[axis] - middle_[axis]) - half_[axis];
      return beyond + std::abs(beyond);
    };
    const Vector gaps{twiceTheGap(0), twiceTheGap(1), twiceTheGap(2)};
    return dot(gaps, gaps) < 4 * particle.radius * particle.radius;
  }

private:
  Vector middle_, half_;
};

/// Sums one bundle after another, on one thread. It brings positions and values into the range and the
/// precision of floats, whatever their units and however much the radii differ.
class BundleSums {
public:
  /// `proceeds` is asked between batches of particles. The rest must outlive this.
  BundleSums(const Sampler& sampler, const Summands& summands, std::function<bool()> proceeds);

  /// `bounds` holds the bundle's spots, and `reaching` every particle that reaches one.
  void sum(const SpotBundle& bundle, const Box& bounds, const Indices& reaching,
           const std::vector<Target>& targets);

private:
  void sumPart(const Spot* spots, int count, const Box& bounds, const Indices& reaching, double* sums);
  void addBatch(int points, double* sums);

  const Sampler& sampler_;
  const Summands& summands_;
  std::function<bool()> proceeds_;
  std::unique_ptr<Batch> batch_;
  std::vector<double> amounts_;  ///< of the batch, particle by particle
  std::vector<double> sums_;     ///< of the bundle, sum by sum
};

}  // namespace sph
