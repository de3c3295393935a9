#pragma once

#include <atomic>
#include <mutex>

#include "Core/Cpu/BrickSummer.h"

namespace sph {

/// The readings of a sector's portions. Each is summed by the first thread that needs it, so what lies behind
/// opaque pixels is never summed.
class SectorReadings {
public:
  explicit SectorReadings(std::size_t portions = 0) : slots_(portions) {}

  const BrickReadings& of(const Sector& sector, int portion, BrickSummer& summer) {
    Slot& slot = slots_[portion];
    if (!slot.summed.load(std::memory_order_acquire)) {
      const std::lock_guard lock(slot.summing);
      if (!slot.summed) {
        slot.readings = summer.sum(sector.portions[portion]);
        slot.summed = true;
      }
    }
    return slot.readings;
  }

  /// While no thread sums.
  std::uint64_t unclosedRays() const {
    std::uint64_t count = 0;
    for (const Slot& slot : slots_) {
      count += slot.readings.unclosedRays;
    }
    return count;
  }

private:
  struct Slot {
    std::mutex summing;
    std::atomic<bool> summed{false};
    BrickReadings readings;
  };

  std::vector<Slot> slots_;
};

}  // namespace sph
