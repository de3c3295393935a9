#pragma once

#include "Input/ArrayBlock.h"
#include "Input/Lineage.h"

namespace sph {

/// The blocks of a data set, with the units and the periodic box that are true of it. Filters pass field data
/// on whatever they do to the particles, or drop them, so this looks at each one upstream: an array that it
/// changed loses its unit, and the box moves with the particles. All ranks call this together.
ArraySet arraysOf(const Stage& stage, const Ranks& ranks);

}  // namespace sph
