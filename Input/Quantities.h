#pragma once

#include <array>
#include <string>

#include "Input/ArrayBlock.h"
#include "Input/Settings.h"

namespace sph {

/// How the settings of the smoothing length, the mass and the density are named and stored, in that order.
struct QuantitySetting {
  const char* label;
  std::string Settings::*array;
  double Settings::*constant;
};
extern const std::array<QuantitySetting, 3> quantitySettings;

/// Where a block has one of those quantities.
struct QuantitySource {
  std::string name;  ///< empty if it has no array
  Numbers values;    ///< else the user's constant, or NaN
  bool isVector = false;
};

/// The array that the settings name, or one that "Auto" recognises. A constant in the field data comes after
/// the user's own.
std::array<QuantitySource, 3> quantitiesOf(const ArrayBlock& block, const Settings& settings);

/// The array that says of which type each particle is, or NaN.
Numbers typesOf(const ArrayBlock& block);

}  // namespace sph
