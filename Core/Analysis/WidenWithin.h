#pragma once

#include "Core/Analysis/ColumnMap.h"

namespace sph {

/// Grows particles to `radius`, so that each keeps the mass that it has within the `bounds` of a map.
/// `widenToPixels` would not do: a picture may lose what spills over its edge or a crop, and a map may not.
Particles widenedWithin(Particles particles, double radius, const Box& bounds,
                        const ColumnMapRequest& request, const FieldSettings& settings);

}  // namespace sph
