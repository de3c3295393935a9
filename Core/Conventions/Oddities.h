#pragma once

#include <string>
#include <vector>

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// Warnings about valid particles whose picture may be blank all the same: a few outshine the rest by more
/// than a float spans, or none has a mass. All ranks call it together, and get the same.
std::vector<std::string> odditiesOf(const ParticleSet& particles, const Ranks& ranks);

}  // namespace sph
