#pragma once

#include <deque>

#include "Core/Cpu/Integrator.h"
#include "Core/Cpu/Interpolation.h"
#include "Core/Cpu/SectorReadings.h"
#include "Core/Cpu/StopRecorder.h"

namespace sph {

/// Follows panes of pixels through their slabs, on one thread. Shaders/Classify.comp is its twin.
class PaneTracer {
public:
  PaneTracer(const Scene& scene, const Plan& plan)
      : scene_(scene), plan_(plan), summer_(scene, plan), stops_(scene) {}

  void trace(const Sector& sector, SectorReadings& readings, const PixelRange& pane,
             const std::vector<Visit>& visits, Frame& frame);
  const FrameStatistics& statistics() const { return summer_.statistics(); }

private:
  struct OpenSlab {
    const Slab* slab;
    Patch patch;
  };

  /// The least and the greatest of some distances, in base cells.
  struct Extent {
    double least = infinity, greatest = -infinity;
  };

  void castRays(const PixelRange& pane, const PixelRange& drawn);
  void open(const Sector& sector, SectorReadings& readings, const PixelRange& pane, const Visit& visit);
  /// Takes in one stretch from `place`, or skips a void, and goes no farther than `limit`. Returns its end.
  double advance(double place, double limit);
  void readStretch(double place, double step, int steps);

  const Scene& scene_;
  const Plan& plan_;
  BrickSummer summer_;
  StopRecorder stops_;
  std::deque<OpenSlab> open_;  ///< the first `opened_` hold the current place, coarse to fine
  std::size_t opened_ = 0;
  std::vector<const OpenSlab*> occupied_;  ///< those of them that read anything there
  std::array<Ray, panePixels> rays_;
  Extent enters_, leaves_;
  Stretch stretch_{};
  PanePixels pixels_{};
};

}  // namespace sph
