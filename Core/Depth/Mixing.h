#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "Core/Depth/Sheet.h"
#include "Core/Resample/Plane.h"
#include "Core/Trace/Frame.h"

// Puts volumes and translucent surfaces into their order along each ray, one tile of the view at a time.
// Depths are those of a depth buffer, and colours are premultiplied.

namespace sph {

/// Returns the pixels of a frame with stops, or nothing if it was aborted.
using PartialPictures = std::function<std::vector<Rgba>(FrameRequest)>;

struct MixedVolume {
  /// That of `whole`, whose depths are not needed. Each tile draws a copy, with its own camera and depths.
  const FrameRequest& request;
  std::vector<Rgba> whole;
  /// What lies in a plane need not be drawn again.
  std::variant<PartialPictures, Plane> inside;

  bool hasDepth() const { return std::holds_alternative<PartialPictures>(inside); }
  bool goesOn(double done) const { return !request.progress || request.progress(done); }
};

/// What to lay over a picture of the geometry, in which the sheets are blended already. They are listed front
/// to back. `opaque` is empty if there is no opaque geometry. The result is empty if a frame was aborted.
std::vector<Rgba> mixedPicture(const std::vector<MixedVolume>& volumes, const std::vector<Sheet>& sheets,
                               const std::vector<float>& opaque);

/// The same for one picture that lies behind all sheets.
std::vector<Rgba> behindSheets(std::vector<Rgba> picture, const std::vector<Sheet>& sheets);

}  // namespace sph
