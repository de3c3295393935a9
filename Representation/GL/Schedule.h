#pragma once

#include "Representation/GL/Variant.h"

namespace sph::gl {

/// The slabs [first, last).
struct SlabRange {
  int first, last;
};

/// All that the host works out for one sector of the binned sweep: the lists that the shaders read, and the
/// dispatches. It has a job for everything that a pixel might need, and the device skips those that none
/// does.
struct Schedule {
  /// Jobs whose candidates are in memory together. No two belong to one portion.
  struct Batch {
    int firstJob, jobs, firstGroup, groups;
  };

  /// Stages go from front to back. After each, the pixels tell which portions of the next they need.
  struct Stage {
    SlabRange slabs;
    std::vector<Batch> batches;
  };

  /// Leaves out the portions that are `summed`, which may be empty. `batchBytes` bounds a batch's candidates.
  /// The lists keep their memory from one sector to the next.
  void fill(const Scene& scene, const Plan& plan, const Sector& sector, const std::vector<bool>& summed,
            const Variant& variant, std::size_t batchBytes);

  PixelRange pixels;
  int paneColumns = 0, paneRows = 0;
  std::size_t rays = 0;  ///< of all portions, after a first one that reads nothing
  std::uint64_t raysAcross = 0;
  std::vector<DevicePortion> portions;
  std::vector<DeviceVisit> visits;
  std::vector<std::int32_t> firstVisits;
  std::vector<Job> jobs;
  std::vector<Group> groups;
  std::vector<Stage> stages;
};

}  // namespace sph::gl
