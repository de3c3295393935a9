#pragma once

#include "Core/Resample/PointLattice.h"
#include "Core/Resample/Sampler.h"

namespace sph {

/// As `Sampler::sum` without a gradient, but adds the mean over the cell around each node, so that the cells
/// keep each particle's mass however small it is. The lattice runs along x, y and z, and so does the normal
/// of the sampler's plane. Throws Error if `progress` aborts it, or the lattice spans over 512 periodic
/// boxes.
void sumOverCells(const Sampler& sampler, const PointLattice& lattice, const Summands& summands,
                  const std::vector<Target>& targets, const Progress& progress);

}  // namespace sph
