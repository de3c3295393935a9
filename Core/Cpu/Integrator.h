#pragma once

#include "Core/Cpu/Stretch.h"
#include "Core/Trace/Classifier.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// What the pixels of a pane know of their rays, and have gathered along them.
struct PanePixels {
  alignas(64) PerPixel scale;  ///< as in `Ray`, and 0 for a pixel that draws nothing
  alignas(64) std::array<PerPixel, 2> enterFacing, leaveFacing, upwards;
  alignas(64) std::array<PerPixel, 4> gathered;
  alignas(64) PerPixel previous;  ///< the field where the search for surfaces stopped, or NaN
  bool finished;                  ///< no light gets through any of them

  void setSides(int pixel, const Ray& ray) {
    enterFacing[0][pixel] = ray.enterFacing.toCamera;
    enterFacing[1][pixel] = ray.enterFacing.upwards;
    leaveFacing[0][pixel] = ray.leaveFacing.toCamera;
    leaveFacing[1][pixel] = ray.leaveFacing.upwards;
    upwards[0][pixel] = ray.upwards[0];
    upwards[1][pixel] = ray.upwards[1];
  }
};

/// Takes the next stretch into the pixels. Shaders/Integrate.glsl is its twin.
void integrate(const Classifier& classifier, const Stretch& stretch, PanePixels& pixels);

}  // namespace sph
