#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

// All of the project's use of oneTBB, whose headers are slow to compile.

namespace sph {

/// Calls `body` for each index below `count`, on any of the threads.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body);

/// The indices [first, last).
struct Part {
  std::size_t first, last;
};

/// The results of `work` on consecutive parts of `count` indices, in order. The parts are the same on any
/// number of threads.
template <typename Work>
auto mapParts(std::size_t count, const Work& work) {
  constexpr std::size_t size = 1 << 16;
  std::vector<decltype(work(Part{}))> results((count + size - 1) / size);
  parallelFor(results.size(), [&](std::size_t i) {
    results[i] = work(Part{i * size, std::min(count, (i + 1) * size)});
  });
  return results;
}

template <typename Item>
std::vector<Item> concatenated(std::vector<std::vector<Item>> parts) {
  std::vector<Item> all = parts.empty() ? std::vector<Item>() : std::move(parts.front());
  for (std::size_t i = 1; i < parts.size(); ++i) {
    all.insert(all.end(), parts[i].begin(), parts[i].end());
  }
  return all;
}

/// Calls `body` once for each of `threadCount()` indices, and for index 0 on this thread.
void onEachThread(const std::function<void(int)>& body);

int threadCount();

/// Runs `body` on this thread, and lets it use `threads` in all. 0 means all that the process may use.
void withThreads(int threads, const std::function<void()>& body);

}  // namespace sph
