#pragma once

#include "Core/Analysis/Facets.h"
#include "Core/Analysis/Measurement.h"

namespace sph {

/// `VolumeFlow` and `MassFlow` along the normals of a mesh at rest, and the `Volume` of all the liquid.
///
/// The flows integrate the sums of (m / density) v W and of m v W, which are not normalised: their integral
/// over time is what the particles carry across. `velocity` names an attribute of the particles. In two
/// dimensions all is for a unit of depth. Throws Error.
Measurements measureFlow(const LiquidStep& fluids, const UsersMesh& surface, const std::string& velocity);

}  // namespace sph
