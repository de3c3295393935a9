#pragma once

#include "Core/Analysis/Surface.h"

namespace sph {

/// Averages the points and normals of a surface with their neighbours where it is nearly flat, which takes
/// out the ripples that a highlight would still show. Drops, edges and an open rim stay. `smoothing` is from
/// 0 to 1.
void fair(Surface& surface, int dimensions, double smoothing);

}  // namespace sph
