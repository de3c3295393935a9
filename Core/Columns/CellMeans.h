#pragma once

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/Samples.h"

namespace sph {

/// Sums each cell's mean column directly, with no interpolation. Threads may add to different rows at once.
class CellMeans {
public:
  /// The view and the tables must outlive this.
  CellMeans(const ColumnView& view, const ColumnTables& tables, int sums);

  /// Whether a footprint is so small that only its exact shares of the cells will do.
  bool needsShares(const Footprint& footprint) const;
  /// Adds to some of the footprint's cells. Returns the number of samples or shares that it took.
  std::size_t add(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells);

  Grid<double>& operator[](int sum) { return sums_[sum]; }

private:
  std::size_t addByQuadrature(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells);
  void addShares(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells);
  double uncutShare(const Footprint& footprint, int column, int row) const;

  const ColumnView& view_;
  const ColumnTables& tables_;
  double perCellArea_;
  std::array<Grid<double>, 2> sums_;
  Grid<float> depth_;
};

}  // namespace sph
