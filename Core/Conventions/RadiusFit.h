#pragma once

#include <optional>

#include "Core/Conventions/Neighbours.h"
#include "Core/Tables/Kernel.h"

namespace sph {

struct RadiusFit {
  const Kernel* kernel = nullptr;
  double radius = 0;
  double mismatch = infinity;
};

/// For evenly spaced particles with densities but no smoothing lengths: the one support radius that
/// reproduces those densities, if one stands out. Without a `kernel`, the usual ones are tried.
std::optional<RadiusFit> fitConstantRadius(const Neighbours& neighbours, Particles sample, bool withMass,
                                           double spacing, const Kernel* kernel,
                                           const std::optional<Box>& periodicBox);

}  // namespace sph
