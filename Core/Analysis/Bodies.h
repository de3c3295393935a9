#pragma once

#include <optional>

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

// Particles as points with a mass and attributes, for calculations that need no kernel.

namespace sph {

/// One for each particle of a set. A double would round those beyond 2^53.
using Identifiers = std::vector<std::int64_t>;

/// The particles with a finite place and a finite mass that is not negative, which is 1 where a block has
/// none. A smoothing length of 0 or less marks a dead one, but stars may lack theirs.
ParticleSet bodiesOf(std::vector<ParticleBlock> blocks);

/// The most components that any block of any rank has for each of the first `count` attributes.
std::vector<int> widthsOf(const ParticleSet& particles, std::size_t count, const Ranks& ranks);

/// One component of an attribute for consecutive particles. It is NaN where a block lacks it.
void readComponent(const ParticleSet& particles, std::size_t attribute, std::size_t component, Part part,
                   double* values);

/// An attribute of three components, or of two in the plane of x and y. Others give NaN.
std::vector<Vector> readVectors(const ParticleSet& particles, std::size_t attribute, Part part);

inline bool isFinite(const Vector& vector) {
  return std::isfinite(vector.x + vector.y + vector.z);
}

/// The sides of a periodic box, and 0 along the axes that do not repeat.
inline Vector periodOf(const std::optional<Box>& box) {
  return box ? box->size() : Vector{};
}

/// The shortest of an offset's periodic images.
inline Vector nearestImage(Vector offset, const Vector& period) {
  for (int axis = 0; axis < 3; ++axis) {
    if (period[axis] > 0 && 2 * std::abs(offset[axis]) > period[axis]) {
      offset[axis] -= period[axis] * std::round(offset[axis] / period[axis]);
    }
  }
  return offset;
}

}  // namespace sph
