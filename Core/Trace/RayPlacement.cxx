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

/// The known pixels of one row or column.
struct Samples {
  Rgba* first;
  std::ptrdiff_t stride;
  int count;

  Float4 operator[](int i) const { return load(first[i * stride]); }

  /// The second difference about sample i, or about its neighbour at an end.
  Float4 bend(int i) const {
    const int middle = std::clamp(i, 1, std::max(count - 2, 1));
    return count < 3 ? Float4{} : (*this)[middle - 1] - 2 * (*this)[middle] + (*this)[middle + 1];
  }

  /// Sets the pixels half way between the samples from the cubic through the nearest four.
  void interpolate() const {
    for (int i = 0; i + 1 < count; ++i) {
      const Float4 middle = 0.5F * ((*this)[i] + (*this)[i + 1]) - (bend(i) + bend(i + 1)) / 16;
      for (int c = 0; c < 4; ++c) {
        first[i * stride + stride / 2][c] = std::max(middle[c], 0.0F);
      }
    }
  }
};

float largestMagnitude(Float4 v) {
  return std::max(std::max(std::abs(v[0]), std::abs(v[1])), std::max(std::abs(v[2]), std::abs(v[3])));
}

using Pixels = std::vector<Pixel>::iterator;

PixelRange rangeOf(Pixels first, Pixels last) {
  PixelRange range{first->column, first->row, 0, 0};
  std::for_each(first, last, [&](const Pixel& pixel) {
    range = {std::min<int>(range.left, pixel.column), std::min<int>(range.bottom, pixel.row),
             std::max(range.right, pixel.column + 1), std::max(range.top, pixel.row + 1)};
  });
  return range;
}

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

RayMask refine(Frame& frame, int spacing, const DetailMap& detail, double tolerance) {
  const std::ptrdiff_t width = frame.width;
  const int half = spacing / 2;
  const int columns = (frame.width - 1) / spacing + 1;
  const int rows = (frame.height - 1) / spacing + 1;
  const auto rowAt = [&](int y) { return Samples{&frame.pixels[y * width], spacing, columns}; };
  const auto columnAt = [&](int x) { return Samples{&frame.pixels[x], spacing * width, rows}; };

  // An eighth of the second difference is the error of a straight line, and bounds the cubic's at a kink.
  std::vector<char> rough(static_cast<std::size_t>(columns) * rows);
  parallelFor(rows, [&](int j) {
    for (int i = 0; i < columns; ++i) {
      const float bend = std::max(largestMagnitude(rowAt(j * spacing).bend(i)),
                                  largestMagnitude(columnAt(i * spacing).bend(j)));
      rough[j * columns + i] = static_cast<char>(bend / 8 > tolerance || columns < 3 || rows < 3);
    }
  });
  RayMask mask(frame.pixels.size());
  for (int j = 0; j + 1 < rows; ++j) {
    for (int i = 0; i + 1 < columns; ++i) {
      const char* corner = &rough[j * columns + i];
      if ((corner[0] | corner[1] | corner[columns] | corner[columns + 1]) != 0 ||
          detail.spacingAt(i * spacing, j * spacing) < spacing) {
        char* centre = &mask[(j * spacing + half) * width + i * spacing + half];
        centre[0] = centre[-half] = centre[half] = centre[-half * width] = centre[half * width] = 1;
      }
    }
  }
  parallelFor(rows, [&](int j) { rowAt(j * spacing).interpolate(); });
  parallelFor(2 * columns - 1, [&](int i) { columnAt(i * half).interpolate(); });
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
      packets.push_back({rangeOf(first, last), {first, last}});
      first = last;
    }
  }
  return packets;
}

}  // namespace sph
