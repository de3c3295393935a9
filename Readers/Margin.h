#pragma once

#include "Readers/Selection.h"
#include "Readers/Target.h"

namespace sph::readers {

/// How far around `target` particles without a smoothing length must be read. Within that lie all whose
/// estimated support may reach it, and the neighbours that their estimates come from. It passes over the
/// positions twice, or once in a periodic box, and counts them in a grid of at most 16 MiB.
double marginAround(const Target& target, const Selection& selection, const Runs& runs);

}  // namespace sph::readers
