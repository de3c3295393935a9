#pragma once

#include <map>
#include <string>
#include <vector>

#include "Core/Trace/Optics.h"

namespace sph {

/// By quantity or array, each a name such as "kg/m^3", or a factor and a name such as "3.09e+21 cm".
using Units = std::map<std::string, std::string>;

/// Whether an array's name says that it is a velocity or a speed.
bool namesVelocity(const std::string& array);
bool namesPressure(const std::string& array);

/// What the colours of an array stand for in a mode, with the unit if `units` settle it.
std::string legendTitle(const std::string& array, BlendMode mode, const Units& units);

}  // namespace sph
