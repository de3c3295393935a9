#pragma once

#include <optional>
#include <string>
#include <vector>

namespace sph {

enum class Quantity { SmoothingLength, Mass, Density, Type, Velocity, Identifier, InternalEnergy, Pressure };

/// The name of the density where no array holds it.
inline constexpr const char* derivedDensity = "Density";

/// The one of `names` that simulation codes use for `quantity`, whatever its letter case, separators and
/// unit.
std::optional<std::string> recogniseArray(Quantity quantity, const std::vector<std::string>& names);

/// What stands in the brackets that end a name, as in "h [au]" or "density (g/cm^3)". It may be empty.
std::string unitInName(const std::string& name);

}  // namespace sph
