#pragma once

#include "Core/Ranks.h"
#include "Representation/PreviewSize.h"

namespace sph {

/// What became of a frame, on one rank or on all together. Its width is 0 if none was drawn.
struct FrameSummary {
  int width = 0;
  int height = 0;
  bool preview = false;
  bool reused = false;
  bool aborted = false;
  double seconds = 0;
  double budget = 0;
  FrameStatistics statistics;
  double columnError = 0;  ///< estimated, in a mode that adds up
  bool withKnots = false;
  Sweep sweep = Sweep::Binned;
};

/// Sums up each frame over the ranks, and sizes previews by the times.
class FrameLog {
public:
  /// This rank's part of the frame under way.
  FrameSummary own;

  /// All ranks call this together, whether or not they took part. It clears `own`.
  void finish(const Ranks& ranks);

  /// The last finished frame.
  const FrameSummary& summary() const { return summary_; }
  const PreviewSize& previewSize() const { return previewSize_; }

private:
  FrameSummary summary_;
  PreviewSize previewSize_;
};

}  // namespace sph
