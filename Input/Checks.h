#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "Core/Conventions/Dimensions.h"
#include "Core/Error.h"
#include "Core/Geometry.h"
#include "Core/Text.h"
#include "Input/Settings.h"

// Each of these turns a setting into a value for Core, or throws Error with the setting's `label`.

namespace sph {

inline std::string notAmong(const std::string& label, const std::string& text,
                            const std::vector<std::string>& names) {
  return label + " is \"" + text + "\". Set it to one of " + joined(names) + ".";
}

template <typename Value>
Value chosen(const std::string& label, const std::string& text,
             std::initializer_list<std::pair<const char*, Value>> choices) {
  std::vector<std::string> names;
  for (const auto& [name, value] : choices) {
    if (text == name) {
      return value;
    }
    names.emplace_back(name);
  }
  throw Error(notAmong(label, text, names));
}

inline double notNegative(const std::string& label, double number) {
  if (!std::isfinite(number) || number < 0) {
    throw Error(label + " is " + roughly(number) + ". Set it to 0 or more.");
  }
  return number;
}

inline Vector vectorOf(const double* numbers) {
  return {numbers[0], numbers[1], numbers[2]};
}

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

inline std::string roughly(const Vector& vector) {
  return "(" + roughly(vector.x) + ", " + roughly(vector.y) + ", " + roughly(vector.z) + ")";
}

}  // namespace sph
