#pragma once

#include <vector>

#include "Core/Units/Unit.h"

namespace sph {

/// Whose customs hold. Those who study galaxies differ from other astronomers in their columns.
enum class Custom { Engineering, Stars, Galaxies };

/// The units in which people give a dimension, the smallest first. There is always one.
std::vector<Unit> customaryUnits(const Dimension& dimension, Custom custom);

/// The one of those that suits values of `magnitude` SI units.
Unit customaryUnit(const Dimension& dimension, Custom custom, double magnitude);

}  // namespace sph
