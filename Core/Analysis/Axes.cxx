#include "Core/Analysis/Axes.h"

#include "Core/Resample/Plane.h"

namespace sph {

Box Axes::around(const Box& box) const {
  Box turned;
  for (const Vector& corner : cornersOf(box)) {
    turned.include(coordinatesOf(corner));
  }
  return box.empty() ? box : turned;
}

Box Axes::around(const ParticleSet& particles, const Ranks& ranks) const {
  const auto include = [&](Box& box, const Particle& one) {
    box.include(coordinatesOf(one.position), one.radius);
  };
  Box all;
  for (const Box& box : particles.fold(Detail::Supports, Box(), include)) {
    all.include(box);
  }
  return ranks.united(all);
}

}  // namespace sph
