#include "Representation/PreviewSize.h"

namespace sph {
namespace {

constexpr double fluidSeconds = 0.02;
constexpr double shareOfFullTime = 0.06;  // with ParaView's own work, about a tenth
constexpr double largestScale = 0.31;     // a tenth of the pixels
constexpr double smallestScale = 0.025;
constexpr int shortestSide = 16;

}  // namespace

void PreviewSize::recordFull(double seconds, double raysPerPixel) {
  fullSeconds_ = seconds;
  // A preview can save few rays, and each of its rays costs about twice as much, since they share less.
  scale_ = std::clamp(std::sqrt(shareOfFullTime * raysPerPixel / 2), smallestScale, largestScale);
}

void PreviewSize::recordPreview(double seconds, double budget) {
  const double target = std::min(budget, shareOfFullTime * fullSeconds_);
  const double change = std::clamp(std::sqrt(target / std::max(seconds, 1e-6)), 0.25, 1.25);
  scale_ = std::clamp(scale_ * change, smallestScale, largestScale);
}

bool PreviewSize::shrink(FrameRequest& request, bool costsByRays) const {
  if (fullSeconds_ < fluidSeconds) {
    return false;
  }
  const auto shrunk = [scale = costsByRays ? scale_ : largestScale](int side) {
    return std::clamp(static_cast<int>(scale * side), std::min(side, shortestSide), side);
  };
  const std::size_t fullWidth = request.camera.width, fullHeight = request.camera.height;
  const std::size_t width = request.camera.width = shrunk(request.camera.width);
  const std::size_t height = request.camera.height = shrunk(request.camera.height);
  if (!request.depth.empty()) {
    std::vector<float> depth(width * height);
    for (std::size_t row = 0; row < height; ++row) {
      const float* fullRow = &request.depth[(2 * row + 1) * fullHeight / (2 * height) * fullWidth];
      for (std::size_t column = 0; column < width; ++column) {
        depth[row * width + column] = fullRow[(2 * column + 1) * fullWidth / (2 * width)];
      }
    }
    request.depth = std::move(depth);
  }
  return true;
}

}  // namespace sph
