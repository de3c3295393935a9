#pragma once

#include "Core/Cpu/CandidateCache.h"
#include "Core/Cpu/MergingSweep.h"
#include "Core/Cpu/WindowStack.h"

namespace sph {

/// One thread's state while it traces packets, ray by ray and slab by slab.
class PacketTracer {
public:
  PacketTracer(const Scene& scene, std::size_t cacheBytes);

  void trace(const Packet& packet, Frame& frame);
  const FrameStatistics& statistics() const { return statistics_; }

private:
  void tracePlanned(const Packet& packet, Frame& frame);
  Rgba traceRay(const Ray& ray);
  /// Adds a slab to the ray's windows, and tells whether its knots cancelled.
  bool addSlab(std::size_t index, const Ray& ray, Integrator& integrator);
  void addCover(const BandQuanta& quanta, Readings& window) const;
  SweepSetup setupOf(const Band& band, std::size_t channel) const;

  const Scene& scene_;
  MergingSweep sweep_;
  double perLargestInteger_;
  std::vector<const LookupTable*> tables_;  ///< for each channel
  Plan plan_;
  CandidateCache cache_;
  WindowStack windows_;
  FrameStatistics statistics_;
  Hits hits_{};
  std::array<Bins, maxChannels> bins_{};
};

}  // namespace sph
