#pragma once

#include <optional>
#include <string>
#include <vector>

namespace sph {

enum class Quantity { SmoothingLength, Mass, Density };

/// The name of the density where no array holds it.
inline constexpr const char* derivedDensity = "Density";

/// The one of `names` that simulation codes use for `quantity`, whatever its letter case, separators and
/// unit.
std::optional<std::string> recogniseArray(Quantity quantity, const std::vector<std::string>& names);

}  // namespace sph
