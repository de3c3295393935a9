#pragma once

#include <cstdint>
#include <vector>

#include "Core/Trace/Classifier.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// All that the rays of one frame share.
struct Scene {
  const Field& field;
  const Classifier& classifier;
  const RayCamera& camera;
  std::size_t memoryLimit;
};

struct Pixel {
  std::uint16_t column, row;
};

/// Of at least one pixel.
template <typename Iterator>
PixelRange rangeOf(Iterator first, Iterator last) {
  PixelRange range{first->column, first->row, 0, 0};
  std::for_each(first, last, [&](const Pixel& pixel) {
    range = {std::min<int>(range.left, pixel.column), std::min<int>(range.bottom, pixel.row),
             std::max(range.right, pixel.column + 1), std::max(range.top, pixel.row + 1)};
  });
  return range;
}

/// Neighbouring rays, which share a list of the particles that they may meet.
struct Packet {
  Packet(std::vector<Pixel>::const_iterator first, std::vector<Pixel>::const_iterator last)
      : range(rangeOf(first, last)), pixels(first, last) {}

  PixelRange range;
  std::vector<Pixel> pixels;
};

/// Turns rays into pixels.
class Backend {
public:
  virtual ~Backend() = default;

  /// The most rays that a packet may hold.
  virtual int packetSize() const = 0;

  /// Writes the packets' pixels into `frame` and adds to its statistics, or marks it as aborted.
  virtual void trace(const Scene& scene, const std::vector<Packet>& packets, const Progress& progress,
                     Frame& frame) = 0;
};

}  // namespace sph
