#pragma once

namespace sph {

/// The colour array that stands for the density in use, for particles that store none.
inline constexpr const char* derivedDensityName = "Derived Density";

}  // namespace sph
