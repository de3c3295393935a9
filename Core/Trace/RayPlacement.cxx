#include "Core/Trace/RayPlacement.h"

#include <tuple>

#include "Core/Parallel.h"

namespace sph {
namespace {

constexpr int largestPacketSide = 64;

/// Shaders run at least this many neighbours in a packet in lockstep.
constexpr int smallestRun = 8;

Float4 load(const Rgba& pixel) {
  return Float4{pixel[0], pixel[1], pixel[2], pixel[3]};
}

/// The known pixels of one row or column, continued by two at each end as if reflected through the last.
class Samples {
public:
  /// Takes at least three.
  Samples(const Rgba* first, std::ptrdiff_t stride, int count) : values_(count + 4) {
    for (int i = 0; i < count; ++i) {
      values_[i + 2] = load(first[i * stride]);
    }
    for (int i = 1; i <= 2; ++i) {
      values_[2 - i] = 2 * values_[2] - values_[2 + i];
      values_[count + 1 + i] = 2 * values_[count + 1] - values_[count + 1 - i];
    }
  }

  /// The colour half way from sample i to the next, by a windowed sinc.
  Rgba middle(int i) const {
    const Float4* v = &values_[i];
    const Float4 sum = 0.6F * (v[2] + v[3]) - 0.125F * (v[1] + v[4]) + 0.025F * (v[0] + v[5]);
    return {std::max(sum[0], 0.0F), std::max(sum[1], 0.0F), std::max(sum[2], 0.0F), std::max(sum[3], 0.0F)};
  }

  /// An estimate of its error, from the fourth differences on both sides. It is about twice the error of a
  /// cubic through smooth samples.
  float error(int i) const { return (roughness(i) + roughness(i + 1)) / 48; }

private:
  float roughness(int i) const {
    const Float4* v = &values_[i];
    const Float4 d = v[0] + v[4] - 4 * (v[1] + v[3]) + 6 * v[2];
    return std::max(std::max(std::abs(d[0]), std::abs(d[1])), std::max(std::abs(d[2]), std::abs(d[3])));
  }

  std::vector<Float4> values_;
};

using Pixels = std::vector<Pixel>::iterator;

/// Reorders pixels so that each run of `size` is compact, and so are its halves down to `smallestRun`.
void arrange(Pixels first, Pixels last, int size) {
  while (size >= smallestRun && size >= last - first) {
    size /= 2;
  }
  if (size < smallestRun) {
    return;
  }
  const PixelRange range = rangeOf(first, last);
  const bool wide = range.right - range.left > range.top - range.bottom;
  const auto middle = first + (last - first + size - 1) / size / 2 * size;
  std::nth_element(first, middle, last, [wide](const Pixel& a, const Pixel& b) {
    return wide ? std::tie(a.column, a.row) < std::tie(b.column, b.row)
                : std::tie(a.row, a.column) < std::tie(b.row, b.column);
  });
  arrange(first, middle, size);
  arrange(middle, last, size);
}

}  // namespace

RayMask latticeOfRays(const Frame& frame, int spacing) {
  RayMask mask(frame.pixels.size());
  for (std::size_t row = 0; row < static_cast<std::size_t>(frame.height); row += spacing) {
    for (int column = 0; column < frame.width; column += spacing) {
      mask[row * frame.width + column] = 1;
    }
  }
  return mask;
}

RayMask refine(Frame& frame, Axis axis, int spacing, const DetailMap& detail, double tolerance) {
  const bool rows = axis == Axis::AlongRows;
  const int lineSpacing = rows ? spacing : spacing / 2;
  const int count = ((rows ? frame.width : frame.height) - 1) / spacing + 1;
  RayMask mask(frame.pixels.size());
  parallelFor(((rows ? frame.height : frame.width) - 1) / lineSpacing + 1, [&](int line) {
    const int across = line * lineSpacing;
    const Samples known(rows ? &frame.at(0, across) : &frame.at(across, 0),
                        std::ptrdiff_t{spacing} * (rows ? 1 : frame.width), count);
    for (int i = 0; i + 1 < count; ++i) {
      const int along = i * spacing + spacing / 2;
      const int column = rows ? along : across;
      const int row = rows ? across : along;
      frame.at(column, row) = known.middle(i);
      mask[static_cast<std::size_t>(row) * frame.width + column] =
          static_cast<char>(known.error(i) > tolerance || detail.spacingAt(column, row) < spacing);
    }
  });
  return mask;
}

std::vector<Packet> makePackets(const Frame& frame, const RayMask& mask, int size) {
  const int across = (frame.width + largestPacketSide - 1) / largestPacketSide;
  std::vector<std::vector<Pixel>> squares(static_cast<std::size_t>(across) *
                                          ((frame.height + largestPacketSide - 1) / largestPacketSide));
  parallelFor(squares.size(), [&](int i) {
    const int left = i % across * largestPacketSide;
    const int bottom = i / across * largestPacketSide;
    for (int row = bottom; row < std::min(bottom + largestPacketSide, frame.height); ++row) {
      for (int column = left; column < std::min(left + largestPacketSide, frame.width); ++column) {
        if (mask[static_cast<std::size_t>(row) * frame.width + column] != 0) {
          squares[i].push_back({static_cast<std::uint16_t>(column), static_cast<std::uint16_t>(row)});
        }
      }
    }
    arrange(squares[i].begin(), squares[i].end(), size);
  });
  std::vector<Packet> packets;
  for (std::vector<Pixel>& pixels : squares) {
    for (auto first = pixels.begin(); first != pixels.end();) {
      const auto last = first + std::min<std::ptrdiff_t>(size, pixels.end() - first);
      packets.emplace_back(first, last);
      first = last;
    }
  }
  return packets;
}

}  // namespace sph
