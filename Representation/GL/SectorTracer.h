#pragma once

#include "Representation/GL/Passes.h"

namespace sph::gl {

/// Runs the passes on one sector, in a few stages from front to back. Each stage sums only the parts that a
/// pixel still needs after the one before.
class SectorTracer {
public:
  /// `batchBytes` bounds the candidates that are in memory together.
  SectorTracer(const Plan& plan, const Sector& sector, const DeviceField& field, const Passes& passes,
               Workspace& workspace, std::size_t batchBytes);

  /// Returns false if it was aborted.
  bool trace(const Scene& scene, const Device& device, const Progress& progress, Frame& frame);

private:
  /// The ends of the stages among the slabs.
  std::vector<int> stageEnds() const;
  /// Returns false if it was aborted.
  bool sumNeeded(const std::vector<std::uint32_t>& counters, const std::function<bool()>& goesOn,
                 FrameStatistics& statistics);
  void addJob(int part, std::size_t firstCluster);
  void runBatch();

  const Plan& plan_;
  const Sector& sector_;
  const DeviceField& field_;
  const Passes& passes_;
  Workspace& workspace_;
  std::size_t jobClusters_, batchClusters_;
  std::vector<Job> jobs_;
  std::vector<ListedCluster> listed_;
};

}  // namespace sph::gl
