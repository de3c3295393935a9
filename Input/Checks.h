#pragma once

#include <optional>
#include <string>

#include "Core/Checks.h"
#include "Core/Conventions/Dimensions.h"
#include "Input/Settings.h"

// Each of these turns a setting into a value for Core, or throws Error with the setting's `label`.

namespace sph {

inline Box boxOf(const Bounds& bounds) {
  return {{bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]}};
}

inline Box boxWithVolume(const std::string& label, const Bounds& bounds) {
  const Box box = boxOf(bounds);
  const Vector size = box.size();
  if (!(size.x > 0 && size.y > 0 && size.z > 0 && std::isfinite(size.x + size.y + size.z))) {
    throw Error(label + " has no volume. Set it to xmin, xmax, ymin, ymax, zmin, zmax.");
  }
  return box;
}

/// The box of six bounds, or none if all are 0. It needs no thickness along the normal of `plane`.
inline std::optional<Box> boxIfSet(const std::string& label, const double* numbers,
                                   const std::optional<Plane>& plane = {}) {
  Bounds bounds{};
  std::copy_n(numbers, bounds.size(), bounds.begin());
  if (bounds == Bounds{}) {
    return std::nullopt;
  }
  if (const std::optional<int> axis = plane ? axisAlong(plane->normal) : std::nullopt) {
    bounds[2 * *axis] = -1;
    bounds[2 * *axis + 1] = 1;
  }
  return boxWithVolume(label, bounds);
}

}  // namespace sph
