#include "Core/Analysis/Rounds.h"

#include "Core/Analysis/Summing.h"
#include "Core/Parallel.h"

namespace sph {

void report(const Progress& progress, double share) {
  if (progress && !progress(share)) {
    failAborted();
  }
}

Progress between(const Progress& whole, double from, double to) {
  return [=](double share) { return !whole || whole(from + share * (to - from)); };
}

void inRounds(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& body) {
  // Threads wait for each other after a round, so it gives each several calls.
  constexpr std::size_t mostRounds = 50, leastForThread = 4;
  const std::size_t size = std::max(count / mostRounds, leastForThread * threadCount());
  for (std::size_t first = 0; first < count; first += size) {
    report(progress, static_cast<double>(first) / static_cast<double>(count));
    parallelFor(std::min(size, count - first), [&](std::size_t i) { body(first + i); });
  }
}

}  // namespace sph
