// Core/Parallel.h with OpenMP, which can be linked into the program as oneTBB cannot.
#include <exception>

#include "Core/Parallel.h"

// GCC's header of these is not one that clang-tidy can read.
extern "C" int omp_in_parallel(), omp_get_thread_num(), omp_get_max_threads();

namespace sph {
namespace {

/// Runs `body` on each thread of the team that is at work, or of a new one.
void onTeam(const std::function<void()>& body) {
  if (omp_in_parallel() != 0) {
    body();
    return;
  }
#pragma omp parallel
  if (omp_get_thread_num() == 0) {
    body();
  }
}

}  // namespace

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body) {
  const int tasks = 8 * threadCount();
  std::exception_ptr failure;
  onTeam([&] {
#pragma omp taskloop num_tasks(tasks) shared(failure, body)
    for (std::size_t i = 0; i < count; ++i) {
      try {
        body(i);
      } catch (...) {
#pragma omp critical
        failure = std::current_exception();
      }
    }
  });
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void onEachThread(const std::function<void(int)>& body) {
#pragma omp parallel
  body(omp_get_thread_num());
}

int threadCount() {
  return omp_get_max_threads();
}

/// The program always uses all threads.
void withThreads(int /*threads*/, const std::function<void()>& body) {
  body();
}

}  // namespace sph
