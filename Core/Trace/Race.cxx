#include "Core/Trace/Race.h"

#include <chrono>

namespace sph {
namespace {

/// Less work than this would time a GPU's latency and not its speed.
constexpr double trialSeconds = 0.1;
/// A GPU gains from the rest of a frame, which is wider than the trial.
constexpr double margin = 1.5;

std::vector<Packet> spreadOver(const std::vector<Packet>& packets, std::size_t count) {
  std::vector<Packet> some;
  some.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    some.push_back(packets[(2 * i + 1) * packets.size() / (2 * count)]);
  }
  return some;
}

}  // namespace

double steadySeconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

bool outruns(Backend& challenger, Backend& holder, const Scene& scene, const std::vector<Packet>& packets,
             Frame& frame, const Clock& clock) {
  const auto secondsFor = [&](Backend& backend, const std::vector<Packet>& some, double limit) {
    const FrameStatistics before = frame.statistics;
    const double start = clock();
    backend.trace(
        scene, some, [&](double) { return clock() - start <= limit; }, frame);
    frame.statistics = before;
    frame.aborted = false;
    return clock() - start;
  };
  // The first call compiles shaders, uploads the particles and makes tables.
  secondsFor(holder, spreadOver(packets, 1), 0);

  std::vector<Packet> trial;
  double seconds = 0;
  for (std::size_t count = 16; seconds < trialSeconds && trial.size() < packets.size(); count *= 3) {
    trial = spreadOver(packets, std::min(count, packets.size()));
    seconds = secondsFor(challenger, trial, infinity);
  }
  return secondsFor(holder, trial, margin * seconds) > margin * seconds;
}

}  // namespace sph
