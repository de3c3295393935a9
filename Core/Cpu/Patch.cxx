#include "Core/Cpu/Patch.h"

namespace sph {
namespace {

using RayCells = std::array<std::array<std::uint64_t, Patch::mostColumns>, Patch::mostRows>;

/// Fills the list of rays, and returns the cells of each.
RayCells listRays(const PixelRange& wanted, const std::array<HeldRays, 4>& bricks, Patch& patch) {
  RayCells cells{};
  int count = 0;
  for (int row = wanted.bottom; row < wanted.top; ++row) {
    patch.rowStarts[row - wanted.bottom] = count;
    for (int brick = wanted.left / brickSide; brick * brickSide < wanted.right; ++brick) {
      const auto& [held, readings] = bricks[brick % 2 + row / brickSide % 2 * 2];
      const PixelRange run = overlapOf(held, {wanted.left, row, wanted.right, row + 1});
      for (int column = run.left; !run.empty() && column < run.right; ++column) {
        const BrickReadings::Ray& ray =
            readings->rays[(row - held.bottom) * held.width() + column - held.left];
        if (ray.cells != 0) {
          patch.rays[count++] = {&readings->readings[ray.first], column - wanted.left};
          cells[row - wanted.bottom][column - wanted.left] = ray.cells;
        }
      }
    }
  }
  patch.rowStarts[wanted.height()] = count;
  return cells;
}

void findPresent(const RayCells& cells, const std::array<int, paneWidth>& firstColumns, Patch& patch) {
  const int low = (patch.taps - 1) / 2, high = patch.taps / 2;
  patch.cells = 0;
  for (int y = 0; y < paneHeight; ++y) {
    const int row = patch.rowStencils[y].first;
    if (y > 0 && row == patch.rowStencils[y - 1].first) {
      for (auto& word : patch.present) {
        std::copy_n(&word[(y - 1) * paneWidth], paneWidth, &word[y * paneWidth]);
      }
      continue;
    }
    const auto &below = cells[row + low], &above = cells[row + high];
    for (int x = 0; x < paneWidth; ++x) {
      const int left = firstColumns[x] + low, right = firstColumns[x] + high;
      const std::uint64_t near = below[left] | below[right] | above[left] | above[right];
      // A reading is at an end of the cells on both its sides.
      const std::uint64_t readings = near & (near << 1 | 1);
      patch.present[0][y * paneWidth + x] = static_cast<std::uint32_t>(readings);
      patch.present[1][y * paneWidth + x] = static_cast<std::uint32_t>(readings >> 32);
      patch.present[2][y * paneWidth + x] = static_cast<std::uint32_t>(near >> (windowCells - 1));
      patch.cells |= near;
    }
  }
}

}  // namespace

void Patch::gather(const Lattice& lattice, const PixelRange& pane, const std::array<HeldRays, 4>& bricks) {
  const PixelRange wanted = lattice.raysFor(pane);
  taps = lattice.taps();
  rows = wanted.height();
  std::fill_n(columnWeights.begin(), wanted.width(), std::array<float, paneWidth>{});
  std::array<int, paneWidth> firstColumns{};
  for (int x = 0; x < paneWidth; ++x) {
    const Stencil stencil = lattice.stencilOf(pane.left + x);
    firstColumns[x] = stencil.first - wanted.left;
    for (int tap = 0; tap < taps; ++tap) {
      columnWeights[firstColumns[x] + tap][x] = stencil.weights[tap];
    }
  }
  for (int y = 0; y < paneHeight; ++y) {
    rowStencils[y] = lattice.stencilOf(pane.bottom + y);
    rowStencils[y].first -= wanted.bottom;
  }
  findPresent(listRays(wanted, bricks, *this), firstColumns, *this);
}

}  // namespace sph
