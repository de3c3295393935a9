#include "Core/Analysis/Axes.h"

#include "Core/Parallel.h"
#include "Core/Resample/Plane.h"

namespace sph {

Box Axes::around(const Box& box) const {
  Box turned;
  for (const Vector& corner : cornersOf(box)) {
    turned.include(coordinatesOf(corner));
  }
  return box.empty() ? box : turned;
}

Box Axes::around(const Particles& particles, const Ranks& ranks) const {
  const auto aroundPart = [&](Part part) {
    Box box;
    for (std::size_t i = part.first; i < part.last; ++i) {
      box.include(coordinatesOf(particles[i].position), particles[i].radius);
    }
    return box;
  };
  Box all;
  for (const Box& box : mapParts(particles.size(), aroundPart)) {
    all.include(box);
  }
  return ranks.united(all);
}

}  // namespace sph
