#pragma once

#include "Core/Cpu/Readings.h"
#include "Core/Trace/Lattice.h"

namespace sph {

/// Some rays of a lattice, and their readings.
struct HeldRays {
  PixelRange rays;
  const BrickReadings* readings = nullptr;
};

/// The rays of one slab that one pane of pixels is interpolated from.
struct Patch {
  /// No pane needs more columns or rows of a lattice than these.
  static constexpr int mostColumns = paneWidth + 1, mostRows = paneHeight + stencilTaps;

  struct Ray {
    const StoredReadings* channels;
    int column;
  };

  /// `bricks` are in the order of `Visit::portions`.
  void gather(const Lattice& lattice, const PixelRange& pane, const std::array<HeldRays, 4>& bricks);

  /// The share of each column of rays in each column of pixels.
  alignas(64) std::array<std::array<float, paneWidth>, mostColumns> columnWeights;
  std::array<Stencil, paneHeight> rowStencils;
  int taps = 0;
  int rows = 0;
  /// Those that read anything, row by row.
  std::array<Ray, mostColumns * mostRows> rays;
  std::array<int, mostRows + 1> rowStarts;
  /// For each pixel, a bit for each reading that one of the four nearest rays has. Elsewhere the outer rays
  /// of its stencil would only ring, which a logarithmic map or a normalised field shows.
  alignas(64) std::array<std::array<std::uint32_t, panePixels>, windowCells / 32 + 1> present;
  std::uint64_t cells = 0;  ///< in which any pixel has a reading
};

}  // namespace sph
