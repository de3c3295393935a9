#pragma once

#include "Core/Cpu/Stretch.h"
#include "Core/Trace/Classifier.h"

namespace sph {

/// What the pixels of a block know of their rays, and have gathered along them.
struct BlockPixels {
  alignas(64) PerPixel stretch;  ///< as in `Ray`, and 0 for a pixel that draws nothing
  alignas(64) PerPixel enterFacing, leaveFacing;
  alignas(64) std::array<PerPixel, 4> gathered;
  alignas(64) PerPixel previous;  ///< the field where the search for surfaces stopped, or NaN
  bool finished;                  ///< no light gets through any of them
};

/// Takes the next stretch into the pixels. Shaders/Integrate.glsl is its twin.
void integrate(const Classifier& classifier, const Stretch& stretch, BlockPixels& pixels);

}  // namespace sph
