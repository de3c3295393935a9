#pragma once

#include <functional>
#include <vector>

#include "Core/Trace/Optics.h"

// Puts volumes and translucent surfaces into their order along each ray. Each volume is drawn alone, several
// times, with its rays ended at different depths. Depths are those of a depth buffer, and colours are
// premultiplied.

namespace sph {

/// One translucent surface for each pixel, or a depth of 1 where there is none.
struct Sheet {
  std::vector<float> depth;
  std::vector<Rgba> colours;

  bool operator==(const Sheet& other) const { return depth == other.depth && colours == other.colours; }
};

struct MixedVolume {
  std::vector<Rgba> whole;  ///< up to the opaque geometry
  /// Up to a depth for each pixel, which is 0 where the pixel is not needed. It is empty if it was aborted.
  std::function<std::vector<Rgba>(const std::vector<float>&)> upTo;
};

/// What to lay over a picture of the geometry, in which the sheets are blended already. They are listed front
/// to back. `opaque` is empty if there is no opaque geometry. The result is empty if a volume's picture was.
std::vector<Rgba> mixedPicture(const std::vector<MixedVolume>& volumes, const std::vector<Sheet>& sheets,
                               const std::vector<float>& opaque);

}  // namespace sph
