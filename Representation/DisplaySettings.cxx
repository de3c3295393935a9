#include "Representation/DisplaySettings.h"

#include "Input/Checks.h"

namespace sph {
namespace {

std::vector<HalfSpace> cropsOf(const DisplaySettings& display) {
  std::vector<HalfSpace> crops;
  if (display.cropToBox) {
    const auto sides = sidesOf(boxWithVolume("Crop Box", display.cropBox));
    crops.assign(sides.begin(), sides.end());
  }
  if (display.cropByPlane) {
    const HalfSpace plane{display.cropPlane.origin, unit(display.cropPlane.normal)};
    if (!std::isfinite(dot(plane.origin, plane.normal))) {
      throw Error(
          "the crop plane has no direction, or is not finite. Set Crop Plane Normal and Crop Plane Origin.");
    }
    crops.push_back(plane);
  }
  return crops;
}

}  // namespace

FrameRequest requestFor(const DisplaySettings& display) {
  if (display.memoryLimitMiB < 1) {
    throw Error("Memory Limit is " + std::to_string(display.memoryLimitMiB) + " MiB. Set it to 1 or more.");
  }
  FrameRequest request;
  request.crops = cropsOf(display);
  request.pixelTolerance = notNegative("Pixel Tolerance", display.pixelTolerance);
  request.memoryLimit = static_cast<std::size_t>(display.memoryLimitMiB) << 20;
  return request;
}

Sweep sweepOf(const DisplaySettings& display) {
  return chosen<Sweep>("Sweep", display.sweep, {{"Binned", Sweep::Binned}, {"Sorted", Sweep::Sorted}});
}

}  // namespace sph
