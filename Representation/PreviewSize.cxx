#include "Representation/PreviewSize.h"

namespace sph {
namespace {

constexpr double fluidSeconds = 0.02;
constexpr double shareOfFullTime = 0.06;  // with ParaView's own work, about a tenth
/// Beyond this, fewer pixels alone cannot make a frame quick, since every particle is still visited.
constexpr double mergingSeconds = 0.25;
constexpr double largestScale = 0.31;  // a tenth of the pixels
constexpr double smallestScale = 0.1;
constexpr double previewTolerance = 0.02;
constexpr int shortestSide = 16;

}  // namespace

void PreviewSize::recordPreview(double seconds, double budget) {
  const double target = std::min(budget, shareOfFullTime * fullSeconds_);
  const double change = std::clamp(std::sqrt(target / std::max(seconds, 1e-6)), 0.25, 1.25);
  scale_ = std::clamp(scale_ * change, smallestScale, largestScale);
}

bool PreviewSize::shrink(FrameRequest& request, bool costsByRays) const {
  if (fullSeconds_ < fluidSeconds) {
    return false;
  }
  request.merged = fullSeconds_ > mergingSeconds;
  request.pixelTolerance =
      costsByRays ? std::max(request.pixelTolerance, previewTolerance) : request.pixelTolerance;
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
