#include "Core/Cpu/CpuBackend.h"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>

#include "Core/Cpu/PacketTracer.h"

namespace sph {

void CpuBackend::trace(const Scene& scene, const std::vector<Packet>& packets, const Progress& progress,
                       Frame& frame) {
  const int threads = tbb::this_task_arena::max_concurrency();
  std::atomic<std::size_t> next{0};
  std::vector<FrameStatistics> statistics(threads);
  const auto work = [&](int thread) {
    const auto tracer = std::make_unique<PacketTracer>(scene, scene.memoryLimit / threads);
    for (std::size_t i = next++; i < packets.size(); i = next++) {
      tracer->trace(packets[i], frame);
      if (thread == 0 && !progress(static_cast<double>(i) / static_cast<double>(packets.size()))) {
        frame.aborted = true;
        next = packets.size();
      }
    }
    statistics[thread] = tracer->statistics();
  };
  tbb::task_group others;
  for (int thread = 1; thread < threads; ++thread) {
    others.run([&work, thread] { work(thread); });
  }
  others.run_and_wait([&work] { work(0); });
  for (const FrameStatistics& part : statistics) {
    frame.statistics += part;
  }
}

}  // namespace sph
