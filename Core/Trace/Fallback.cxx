#include "Core/Trace/Fallback.h"

#include <utility>

#include "Core/Error.h"

namespace sph {
namespace {

/// Smaller frames are quick on either.
constexpr std::size_t fewestRacedPixels = 4096;
/// A GPU that loses on a small scene may win on a large one, so they race again as the work grows.
constexpr double growthBetweenRaces = 8;

}  // namespace

Fallback::Fallback(std::unique_ptr<Backend> device, std::unique_ptr<Backend> cpu, bool automatic, Clock clock)
    : device_(std::move(device)), cpu_(std::move(cpu)), automatic_(automatic), clock_(std::move(clock)) {}

bool Fallback::traceOnDevice(const Scene& scene, const PixelRange& pixels, const Progress& progress,
                             Frame& frame) {
  const double work = static_cast<double>(pixels.area()) * static_cast<double>(scene.field.size());
  if (automatic_ && pixels.area() >= fewestRacedPixels && work > growthBetweenRaces * racedWork_) {
    racedWork_ = work;
    reason_ =
        outruns(*cpu_, *device_, scene, pixels, frame, clock_) ? "the CPU is faster than the GPU here." : "";
  }
  if (!reason_.empty()) {
    return false;
  }
  const std::uint64_t unclosed = frame.statistics.unclosedRays;
  device_->trace(scene, pixels, progress, frame);
  if (frame.statistics.unclosedRays > unclosed) {
    throw Error("the sums along some rays did not return to zero on the GPU. Update its driver.");
  }
  return true;
}

void Fallback::trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) {
  if (std::exchange(retries_, false)) {
    failed_ = false;
    reason_.clear();
  }
  const FrameStatistics before = frame.statistics;
  try {
    if (!failed_ && traceOnDevice(scene, pixels, progress, frame)) {
      return;
    }
  } catch (const Error& error) {
    failed_ = true;
    reason_ = error.what();
    frame.statistics = before;
  }
  cpu_->trace(scene, pixels, progress, frame);
}

}  // namespace sph
