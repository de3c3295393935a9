#include "Core/Trace/Race.h"

#include <chrono>

namespace sph {
namespace {

/// Less work than this would time a GPU's latency and not its speed.
constexpr double trialSeconds = 0.1;
/// A GPU gains from the rest of a frame, which is wider than the trial.
constexpr double margin = 1.5;

/// A square about the middle, as far as it fits.
PixelRange middleOf(const PixelRange& pixels, int side) {
  const int left = (pixels.left + pixels.right - side) / 2, bottom = (pixels.bottom + pixels.top - side) / 2;
  return overlapOf(pixels, {left, bottom, left + side, bottom + side});
}

}  // namespace

double steadySeconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

bool outruns(Backend& challenger, Backend& holder, const Scene& scene, const PixelRange& pixels, Frame& frame,
             const Clock& clock) {
  frame.allocate();
  const auto secondsFor = [&](Backend& backend, const PixelRange& some, double limit) {
    const FrameStatistics before = frame.statistics;
    const double start = clock();
    backend.trace(
        scene, some, [&](double) { return clock() - start <= limit; }, frame);
    frame.statistics = before;
    frame.aborted = false;
    return clock() - start;
  };
  // The first call compiles shaders, uploads the particles and makes tables.
  secondsFor(holder, middleOf(pixels, 2), 0);

  PixelRange trial;
  double seconds = 0;
  for (int side = 32; seconds < trialSeconds && trial.area() < pixels.area(); side += side / 2) {
    trial = middleOf(pixels, side);
    seconds = secondsFor(challenger, trial, infinity);
  }
  return secondsFor(holder, trial, margin * seconds) > margin * seconds;
}

}  // namespace sph
