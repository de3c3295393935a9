#pragma once

#include "Core/Cpu/Integrator.h"
#include "Core/Trace/Backend.h"

namespace sph {

/// Writes what a pane's rays have gathered as they pass each of a scene's stops. The result is that of rays
/// which end there, but only the steps about a stop are classified again.
class StopRecorder {
public:
  explicit StopRecorder(const Scene& scene);

  /// Starts on the pixels of `pane` that are `drawn`.
  void begin(const PixelRange& pane, const PixelRange& drawn, Frame& frame);
  /// Takes a stretch into `pixels`, like `sph::integrate`. Its `place` and `step` are in base cells.
  void integrate(double place, double step, Stretch& stretch, PanePixels& pixels);
  /// Serves the stops behind the last stretch.
  void finish(const PanePixels& pixels) const;

private:
  struct Stop {
    std::array<double, panePixels> places;  ///< in base cells, and minus infinity for a pixel without one
    double least, greatest;
  };

  /// What the pixels hold after the rest of the stretch, if their rays end at `stop`.
  PanePixels endedAt(const Stop& stop, double place, double step, Stretch& stretch,
                     const PanePixels& before) const;
  void record(std::size_t stop, const PanePixels& pixels) const;

  const Scene& scene_;
  std::vector<Stop> stops_;
  PixelRange pane_;
  Frame* frame_ = nullptr;
  double passed_ = 0;  ///< the end of the last stretch
};

}  // namespace sph
