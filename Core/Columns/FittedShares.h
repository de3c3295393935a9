#pragma once

#include "Core/Columns/ColumnTables.h"
#include "Core/Columns/Discs.h"
#include "Core/Columns/Grid.h"

namespace sph {

/// The share of a small particle in each cell, as a sum of products of a share of the column and one of the
/// row. Those are differences of polynomials, so that no table is read.
struct FittedShares {
  static constexpr int products = 3, terms = 8;
  /// The cells beyond each edge of a grid that it adds to.
  static constexpr int margin = 8;
  /// Up to this radius in cells, a disc covers at most 4 x 4 of them.
  static constexpr double tinyRadius = 1.5;

  explicit FittedShares(const ColumnTables& tables);

  /// Adds discs that reach the grids and have a radius below `leastDepositRadius`, or else `tinyRadius`. The
  /// second grid may be empty. A cell that a disc does not touch gets nothing.
  void add(const Discs& discs, const Discs::List& list, bool areTiny, const Aspect& aspect,
           std::array<Grid<double>, 2>& grids) const;

  /// Each polynomial is x times one in x^2, and rises from the disc's rim at -1 to that at 1.
  std::array<std::array<double, terms>, products> polynomials{};
  std::array<double, products> factors{};
  bool fits = false;  ///< whether they follow the kernel
};

}  // namespace sph
