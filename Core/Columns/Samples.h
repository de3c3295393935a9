#pragma once

#include "Core/Columns/ColumnTables.h"
#include "Core/Columns/Footprint.h"

namespace sph {

/// A regular lattice of rays, and the one or two sums that each of them has.
struct SamplePatch {
  double column, row;  ///< of the first ray, in cells
  double columnStep, rowStep;
  int columns, rows;
  std::array<double*, 2> sums;  ///< of the first ray; the second may be null
  std::ptrdiff_t stride;
  std::array<double, 2> weights;
  /// As in `ColumnView`. Only a footprint that meets geometry needs it.
  const float* depth = nullptr;
  std::ptrdiff_t depthStride = 0;
};

/// Adds the column of a kernel of radius 1 along each ray, as far as nothing cuts it, times each weight.
/// It touches up to `squareSide` - 1 numbers beyond the end of each row, and leaves them as they are.
void addSamples(const ColumnView& view, const ColumnTables& tables, const Footprint& footprint,
                const SamplePatch& patch);

}  // namespace sph
