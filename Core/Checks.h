#pragma once

#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "Core/Error.h"
#include "Core/Geometry.h"
#include "Core/Text.h"

// These turn what a user set into a value, or throw Error with the setting's `label`.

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

inline std::string roughly(const Vector& vector) {
  return "(" + roughly(vector.x) + ", " + roughly(vector.y) + ", " + roughly(vector.z) + ")";
}

}  // namespace sph
