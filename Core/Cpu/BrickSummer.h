#pragma once

#include "Core/Cpu/Candidates.h"
#include "Core/Cpu/MergingSweep.h"
#include "Core/Trace/Sector.h"

namespace sph {

/// Sums the knots on the rays of bricks, on one thread. Shaders/Sum.comp is its twin.
class BrickSummer {
public:
  BrickSummer(const Scene& scene, const Plan& plan);

  BrickReadings sum(const Sector::Portion& portion);
  const FrameStatistics& statistics() const { return statistics_; }

private:
  /// Fills `channels_`. Returns whether the knots cancelled.
  bool sumRay(const Slab& slab, const Aim& aim);
  /// Appends `channels_` to `stored_`, unless they are all zero.
  BrickReadings::Ray store();
  SweepSetup setupOf(const Slab& slab, std::size_t channel) const;

  const Scene& scene_;
  const Plan& plan_;
  MergingSweep sweep_;
  PerSum valueQuanta_{};                    ///< of the brick's band
  std::vector<const LookupTable*> tables_;  ///< one for each channel
  Candidates ofBrick_, ofSquare_;
  Hits hits_{};
  std::array<Bins, maxChannels> bins_{};
  std::vector<ChannelReadings> channels_;
  std::vector<StoredReadings> stored_;
  FrameStatistics statistics_;
};

}  // namespace sph
