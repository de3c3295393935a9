#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

/// Up to `count` particles that `accept` takes (all, if it is empty), as if drawn at random.
/// Neither the choice nor its order depends on the order of `particles`, or on how the ranks share them.
Particles sampleOf(const Particles& particles, std::size_t count, const Ranks& ranks,
                   const std::function<bool(const Particle&)>& accept = {});

/// The value that `share` of `values` lie below, or 0 if there are none.
double quantile(std::vector<double> values, double share);

}  // namespace sph
