#pragma once

#include "Core/Columns/ColumnTables.h"
#include "Core/Columns/Discs.h"
#include "Core/Columns/Grid.h"

namespace sph {

/// The share of a small particle in each cell, as a sum of products of a share of the column and one of the
/// row. Those are differences of polynomials, so that no table is read.
struct FittedShares {
  static constexpr int products = 3, terms = 8;
  /// Discs are added by size. Up to each of these radii, in cells, one covers 4, 8 or 11 columns and rows.
  static constexpr std::array<double, 3> greatestRadii{1.5, 3.5, leastDepositRadius};
  /// The cells beyond each edge of a grid that it adds to.
  static constexpr int margin = 16;

  /// Of a share, over the greatest of its disc.
  static constexpr double error = 1e-3;

  explicit FittedShares(const ColumnTables& tables);

  /// Adds discs of one size that reach the grids. The second grid may be empty. A cell that a disc does not
  /// touch gets nothing. `perArea` is 1 over the area of one.
  void add(const Discs& discs, const Discs::List& list, int size, const Aspect& aspect, double perArea,
           std::array<Grid<double>, 2>& grids) const;

  /// Each polynomial is x times one in x^2, and rises from the disc's rim at -1 to that at 1.
  std::array<std::array<double, terms>, products> polynomials{};
  std::array<double, products> factors{};
  double core;
  bool fits = false;  ///< whether they follow the kernel
};

}  // namespace sph
