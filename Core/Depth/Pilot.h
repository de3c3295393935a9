#pragma once

#include "Core/Depth/Mixing.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// The camera that shows a rectangle of another's view, which is given in its pixels, in `width` x `height`
/// pixels.
Camera croppedTo(Camera camera, const Outline& outline, int width, int height);

/// A coarse look at where the volumes overlap along the rays. It suggests each ray's first stops, so that
/// most rays need no more. What it misses costs only time.
class Pilot {
public:
  /// Looks at the volumes that are no planes, if there are several.
  explicit Pilot(const std::vector<MixedVolume>& volumes);

  bool aborted() const { return aborted_; }
  /// They ascend.
  const std::vector<float>& stopsAt(int column, int row) const {
    return stops_[row / spacing * columns_ + column / spacing];
  }

private:
  static constexpr int spacing = 16;  ///< of its rays, in pixels

  int columns_, rows_;  ///< of the squares between its rays
  std::vector<std::vector<float>> stops_;
  bool aborted_ = false;
};

}  // namespace sph
