#pragma once

#include <string>

#include "Core/Modes.h"

namespace sph {

/// Whether an array's name says that it is a velocity or a speed.
bool namesVelocity(const std::string& array);
bool namesPressure(const std::string& array);

/// What people call an array, or its magnitude: "Density" for "Rhop", and "Speed" for "Vel".
std::string quantityNamed(const std::string& array, bool ofMagnitude);

/// What the colours of a quantity stand for in a mode. `unit` may be empty, and replaces one in the name.
std::string legendTitle(const std::string& quantity, BlendMode mode, const std::string& unit);

}  // namespace sph
