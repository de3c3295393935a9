#pragma once

#include <memory>

#include "Core/Resample/Packets.h"
#include "Core/Resample/Sampler.h"

namespace sph {

/// Indices of particles.
using Reaching = std::vector<std::uint32_t>;

inline bool reaches(const Particle& particle, const Box& box) {
  const auto gap = [&](int axis) {
    const double place = particle.position[axis];
    return place - std::min(std::max(place, box.low[axis]), box.high[axis]);
  };
  const Vector gaps{gap(0), gap(1), gap(2)};
  return dot(gaps, gaps) < particle.radius * particle.radius;
}

/// Sums one brick after another, on one thread. It brings positions and values into the range and the
/// precision of floats, whatever their units and however much the radii differ.
class BrickSums {
public:
  /// `proceeds` is asked between batches of particles. The rest must outlive this.
  BrickSums(const Sampler& sampler, const Channels& channels, std::function<bool()> proceeds);

  /// `bounds` holds the brick's spots, and `reaching` every particle that reaches one.
  void sum(const Brick& brick, const Box& bounds, const Reaching& reaching,
           const std::vector<Target>& targets);

private:
  void sumPart(const Spot* spots, int count, const Box& bounds, const Reaching& reaching, double* sums);
  void addBatch(int points, double* sums);

  const Sampler& sampler_;
  const Channels& channels_;
  std::function<bool()> proceeds_;
  std::unique_ptr<Batch> batch_;
  std::vector<double> amounts_;  ///< of the batch, particle by particle
  std::vector<double> sums_;     ///< of the brick, sum by sum
};

}  // namespace sph
