#pragma once

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/Samples.h"

namespace sph {

/// Sums each cell's mean column directly, with no interpolation.
class CellMeans {
public:
  using Sums = std::array<Grid<double>, 2>;  ///< the second may be empty

  /// The view and the tables must outlive this.
  CellMeans(const ColumnView& view, const ColumnTables& tables);

  /// Whether a footprint is so small that only its exact shares of the cells will do.
  bool needsShares(const Footprint& footprint) const;
  /// Adds to some of the footprint's cells. Returns the number of samples or shares that it took.
  std::size_t add(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells,
                  Sums& sums) const;

private:
  std::size_t addByQuadrature(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells,
                              Sums& sums) const;
  void addShares(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells,
                 Sums& sums) const;
  double uncutShare(const Footprint& footprint, int column, int row) const;

  const ColumnView& view_;
  const ColumnTables& tables_;
  double perCellArea_;
  Grid<float> depth_;
};

}  // namespace sph
