#pragma once

#include <vector>

#include "Core/Conventions/Look.h"
#include "Core/Looks/Subject.h"

// What the client fits its colour maps and its camera to. Each is empty where there is nothing to say.

namespace sph {

class ParticleSource;
class VolumeScene;
struct DisplaySettings;

Subject subjectOf(const ParticleSource& source);

/// The look for the colour array, seen from the side `back`, or face-on if that is 0. One that is `styled` is
/// for a display with one of the named looks, whose composites and maxima are judged by trial frames too. All
/// ranks call this together, since it may draw such frames. Throws Error.
Look colourArrayLook(VolumeScene& scene, const DisplaySettings& display, const Vector& back, bool styled);

/// The least and greatest projected value, and the low end for a logarithmic map.
std::vector<double> projectedRange(const VolumeScene* scene);

}  // namespace sph
