#pragma once

#include <vector>

#include "Representation/GL/Workspace.h"

namespace sph::gl {

/// Cuts the slabs of a batch of packets into jobs, and deals them out in rounds of one job for each slot.
class Schedule {
public:
  /// Plans the packets and uploads their rays.
  Schedule(const Scene& scene, const Packet* packets, int count, Workspace& workspace);

  /// Uploads the next round's jobs and returns how many they are, or 0 when all is done.
  int nextRound();

  int packetsDone() const { return packetsDone_; }
  /// Counting each part of a slab that the memory limit or the cap on loops has split.
  std::uint64_t slabs() const { return slabs_; }

private:
  struct Slot {
    int packet = -1;
    std::size_t slab = 0;
    int cluster = 0;
  };

  Job takeJob(Slot& slot, int* clusterList);

  const Field& field_;
  Workspace& workspace_;
  std::vector<Plan> plans_;
  std::vector<Slot> slots_;
  int nextPacket_ = 0;
  int packetsDone_ = 0;
  std::uint64_t slabs_ = 0;
};

}  // namespace sph::gl
