#pragma once

#include "Input/ParticleReader.h"
#include "Input/Simulation.h"

namespace sph {

/// The conventions of the simulation that an input comes from, with estimates for the input's own blocks.
/// `reader` reads that input, and is given the hints that filters have dropped. All ranks call this together.
Simulation inheritedBy(const Stage& input, ParticleReader& reader, const Settings& settings,
                       const Ranks& ranks);

}  // namespace sph
