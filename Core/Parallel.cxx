#include "Core/Parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "Core/Error.h"
#include "Core/Interruptible.h"

namespace sph {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body) {
  tbb::parallel_for(std::size_t{0}, count, [&body](std::size_t index) {
    checkInterruption();
    body(index);
  });
  // An exception elsewhere in an outer loop cuts this one short, and its caller must not use the results.
  if (tbb::is_current_task_group_canceling()) {
    throw Error("the work was cut short.");
  }
}

void onEachThread(const std::function<void(int)>& body) {
  tbb::task_group others;
  for (int thread = 1; thread < threadCount(); ++thread) {
    others.run([&body, thread] { body(thread); });
  }
  others.run_and_wait([&body] { body(0); });
}

int threadCount() {
  return tbb::this_task_arena::max_concurrency();
}

void withThreads(int threads, const std::function<void()>& body) {
  if (threads <= 0 || threads == threadCount()) {
    body();
  } else {
    // A new arena keeps a place for its caller, so the work stays on this thread.
    tbb::task_arena(threads).execute(body);
  }
}

}  // namespace sph
