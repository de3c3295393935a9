#pragma once

#include <functional>

#include "Core/Trace/Backend.h"

namespace sph {

/// Seconds since any moment.
using Clock = std::function<double()>;
double steadySeconds();

/// Times two back ends on the same few of `pixels`, and tells whether the challenger is clearly faster. The
/// trial takes well under a second, and leaves nothing in `frame` but some of those pixels.
bool outruns(Backend& challenger, Backend& holder, const Scene& scene, const PixelRange& pixels, Frame& frame,
             const Clock& clock);

}  // namespace sph
