#pragma once

#include "Core/Trace/Frame.h"

namespace sph {

/// Sizes the frames that are drawn while the camera moves, by how long earlier frames took.
class PreviewSize {
public:
  void recordFull(double seconds) { fullSeconds_ = seconds; }
  /// `budget` is the time that ParaView allows a frame.
  void recordPreview(double seconds, double budget);

  /// Makes `request` smaller and coarser, unless full frames are quick enough to move with. Returns whether
  /// it did. A frame whose time does not go by its rays gains nothing from more than the mildest shrinking.
  bool shrink(FrameRequest& request, bool costsByRays) const;

private:
  double fullSeconds_ = infinity;
  double scale_ = 0.2;  ///< of each side
};

}  // namespace sph
