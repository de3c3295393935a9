#include "Core/Trace/RayPlacement.h"

#include <tuple>

#include "Core/Parallel.h"

namespace sph {
namespace {

constexpr int largestPacketSide = 64;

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

void split(std::vector<Pixel>::iterator first, std::vector<Pixel>::iterator last, int size,
           std::vector<Packet>& packets) {
  PixelRange range{first->column, first->row, 0, 0};
  std::for_each(first, last, [&](const Pixel& pixel) {
    range = {std::min<int>(range.left, pixel.column), std::min<int>(range.bottom, pixel.row),
             std::max(range.right, pixel.column + 1), std::max(range.top, pixel.row + 1)};
  });
  const std::ptrdiff_t needed = (last - first + size - 1) / size;
  if (needed == 1) {
    packets.push_back({range, {first, last}});
    return;
  }
  const bool wide = range.right - range.left > range.top - range.bottom;
  const auto middle = first + needed / 2 * size;
  std::nth_element(first, middle, last, [wide](const Pixel& a, const Pixel& b) {
    return wide ? std::tie(a.column, a.row) < std::tie(b.column, b.row)
                : std::tie(a.row, a.column) < std::tie(b.row, b.column);
  });
  split(first, middle, size, packets);
  split(middle, last, size, packets);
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
  std::vector<Packet> packets;
  std::vector<Pixel> pixels;
  for (int bottom = 0; bottom < frame.height; bottom += largestPacketSide) {
    for (int left = 0; left < frame.width; left += largestPacketSide) {
      pixels.clear();
      for (int row = bottom; row < std::min(bottom + largestPacketSide, frame.height); ++row) {
        for (int column = left; column < std::min(left + largestPacketSide, frame.width); ++column) {
          if (mask[static_cast<std::size_t>(row) * frame.width + column] != 0) {
            pixels.push_back({static_cast<std::uint16_t>(column), static_cast<std::uint16_t>(row)});
          }
        }
      }
      if (!pixels.empty()) {
        split(pixels.begin(), pixels.end(), size, packets);
      }
    }
  }
  return packets;
}

}  // namespace sph
