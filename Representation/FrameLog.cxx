#include "Representation/FrameLog.h"

#include <utility>

namespace sph {

void FrameLog::finish(const Ranks& ranks) {
  summary_ = {};
  for (const FrameSummary& part : ranks.allGather(std::vector{std::exchange(own, {})})) {
    if (part.width > 0 && summary_.width == 0) {
      summary_ = part;
    } else if (part.width > 0) {
      summary_.preview = summary_.preview || part.preview;
      summary_.reused = summary_.reused && part.reused;
      summary_.seconds = std::max(summary_.seconds, part.seconds);
      summary_.statistics += part.statistics;
    }
  }
  // All ranks learn the same times, so their previews keep the same size.
  if (summary_.width == 0 || summary_.reused) {
    return;
  }
  // Such a frame is far quicker than one for a new camera will be.
  const bool fromKeptReadings = summary_.withKnots && summary_.statistics.pairs == 0;
  if (summary_.preview) {
    previewSize_.recordPreview(summary_.seconds, summary_.budget);
  } else if (!summary_.aborted && !fromKeptReadings) {
    previewSize_.recordFull(summary_.seconds);
  }
}

}  // namespace sph
