#pragma once

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/ColumnView.h"
#include "Core/Columns/Discs.h"

namespace sph {

/// A batch of particles, sorted by how they are added to a picture. Those that miss it may be in no list.
struct SortedBatch {
  Discs discs;
  Discs::List tiny, small, deposited;
  Discs::List others;  ///< of which `discs` holds only the amounts
  bool addsPositive = false, addsNegative = false, addsZero = false;
};

/// Sorts particles for one view, which must outlive it.
class Sorter {
public:
  /// Without `hasShares` no disc counts as small, and with 0 `levels` none is deposited.
  Sorter(const ColumnView& view, const ColumnRule& rule, bool hasShares, int levels);

  void sort(const ParticleSet::Batch& batch, int count, SortedBatch& sorted) const;

  const ColumnView& view;
  ColumnWeight weight;
  /// Whether footprints are discs that are nearly round in cells, and so many that speed matters.
  bool hasDiscs;
  Aspect aspect;
  double greatestSmall, greatestDeposited;  ///< radii, in cells
  double leastDepth = infinity;             ///< of any geometry
};

}  // namespace sph
