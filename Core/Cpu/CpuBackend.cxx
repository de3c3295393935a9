#include "Core/Cpu/CpuBackend.h"

#include <atomic>

#include "Core/Cpu/PacketTracer.h"
#include "Core/Parallel.h"

namespace sph {

void CpuBackend::trace(const Scene& scene, const std::vector<Packet>& packets, const Progress& progress,
                       Frame& frame) {
  // Only this thread may report, and the others may leave it no packet.
  if (!progress(0)) {
    frame.aborted = true;
    return;
  }
  const int threads = threadCount();
  std::atomic<std::size_t> next{0};
  std::vector<FrameStatistics> statistics(threads);
  onEachThread([&](int thread) {
    const auto tracer = std::make_unique<PacketTracer>(scene, scene.memoryLimit / threads);
    for (std::size_t i = next++; i < packets.size(); i = next++) {
      tracer->trace(packets[i], frame);
      if (thread == 0 && !progress(static_cast<double>(i) / static_cast<double>(packets.size()))) {
        frame.aborted = true;
        next = packets.size();
      }
    }
    statistics[thread] = tracer->statistics();
  });
  for (const FrameStatistics& part : statistics) {
    frame.statistics += part;
  }
}

}  // namespace sph
