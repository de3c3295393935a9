#pragma once

#include <vector>

#include "Core/Cpu/Integrator.h"

namespace sph {

/// The nested windows about a ray's current place. Each holds the sum of its own bands and all coarser ones,
/// and every part of the ray is integrated from the finest window that holds it.
class WindowStack {
public:
  explicit WindowStack(const Classifier& classifier) : classifier_(classifier) {}

  void startRay(const Ray& ray);

  /// Hands the ray up to `place` to `integrator`, and drops the windows that end by then.
  void integrateTo(double place, Integrator& integrator);

  /// The readings of a slab's window, to which the slab is then added. Integrate to its start first.
  Readings& open(const Slab& slab);

private:
  void halve(const Readings& coarse, bool secondHalf, Readings& fine) const;

  const Classifier& classifier_;
  std::vector<Readings> windows_;
  std::size_t depth_ = 0;
  double done_ = 0;
  double leave_ = 0;
};

}  // namespace sph
