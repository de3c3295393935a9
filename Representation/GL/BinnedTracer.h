#pragma once

#include <optional>

#include "Representation/GL/BinnedPasses.h"
#include "Representation/GL/ReadBack.h"

namespace sph::gl {

/// Takes a frame through the binned sweep, sector by sector. All of a sector's dispatches are sent at once.
/// The host schedules the next sector while they run, and then reads their counters: the one time that it
/// waits.
class BinnedTracer {
public:
  explicit BinnedTracer(Device device) : device_(std::move(device)) {}

  /// Draws into the scene's picture. Returns false if it was aborted. Throws Error.
  bool trace(const Scene& scene, const DeviceScene& onDevice, const Variant& variant,
             const PixelRange& pixels, const Progress& progress, FrameStatistics& statistics);

  /// For checks. They hold the last sector.
  const Workspace& workspace() const { return workspace_; }
  const Schedule& schedule() const { return schedules_[running_]; }

private:
  void uploadSlabs(const Scene& scene, const Plan& plan);
  void makeRoom(const Schedule& schedule);
  /// Lets the pixels go on once all is summed, and asks for the counters.
  void takeTurn(const DeviceScene& scene, bool starts);
  /// These return false if they were aborted.
  bool start(const DeviceScene& scene, const Progress& progress);
  bool finish(const DeviceScene& scene, const std::function<bool()>& goesOn, FrameStatistics& statistics);

  Device device_;
  std::optional<BinnedPasses> passes_;
  Workspace workspace_;
  std::array<DeviceSchedule, 2> schedules_;
  int running_ = 0;
  ReadBack readBack_;
  ReadingsKey kept_;          ///< of the workspace's readings, if they are those of a whole frame
  std::vector<bool> summed_;  ///< for each of that frame's portions, or empty
};

}  // namespace sph::gl
