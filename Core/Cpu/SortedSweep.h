#pragma once

#include "Core/Trace/Backend.h"

namespace sph {

/// `Backend::trace` by the paper's three passes: a `PlainSweep` of each band on each pixel's ray, classified
/// piece by piece. A thread holds the knots of one ray. Shaders/SweepKnots.comp is its twin.
void traceSorted(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame);

}  // namespace sph
