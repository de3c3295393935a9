#pragma once

#include <cstddef>
#include <functional>

// All of the project's use of oneTBB, whose headers are slow to compile.

namespace sph {

/// Calls `body` for each index below `count`, on any of the threads.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body);

/// Calls `body` once for each of `threadCount()` indices, and for index 0 on this thread.
void onEachThread(const std::function<void(int)>& body);

int threadCount();

/// Runs `body` on this thread, and lets it use `threads` in all. 0 means all that the process may use.
void withThreads(int threads, const std::function<void()>& body);

}  // namespace sph
