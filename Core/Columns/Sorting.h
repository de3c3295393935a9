#pragma once

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/ColumnView.h"
#include "Core/Columns/Discs.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// A batch of particles, sorted by how they are added to a picture. Those that miss it may be in no list.
struct SortedBatch {
  Discs discs;
  std::array<Discs::List, 3> small;  ///< by size: see `FittedShares`
  Discs::List deposited;
  PixelRange cellsOfDiscs;  ///< around all of those
  Discs::List others;       ///< of which `discs` holds only the amounts
  bool addsPositive = false, addsNegative = false, addsZero = false;
};

/// Sorts particles for one view, which must outlive it.
class Sorter {
public:
  /// Without `hasShares` no disc counts as small, and with 0 `levels` none is deposited.
  Sorter(const ColumnView& view, const ColumnRule& rule, double core, bool hasShares, int levels);

  void sort(const ParticleSet::Batch& batch, int count, SortedBatch& sorted) const;
  /// Those of the picture that a rectangle overlaps. Its sides must be within the range of an int.
  PixelRange cellsAround(double left, double bottom, double right, double top) const {
    const auto cell = [](double place, int cells) {
      return std::min(std::max(static_cast<int>(place), 0), cells);
    };
    return {cell(left - 1e-9, view.width), cell(bottom - 1e-9, view.height),
            cell(right + (1 + 1e-9), view.width), cell(top + (1 + 1e-9), view.height)};
  }

  const ColumnView& view;
  ColumnWeight weight;
  double core;  ///< see `ColumnTables`
  /// Whether footprints are discs that are nearly round in cells, and so many that speed matters.
  bool hasDiscs;
  Aspect aspect;
  double greatestSmall, greatestDeposited;  ///< radii, in cells
  double leastDepth = infinity;             ///< of any geometry
};

}  // namespace sph
