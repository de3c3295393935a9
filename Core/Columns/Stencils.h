#pragma once

#include "Core/Columns/ColumnTables.h"
#include "Core/Columns/Discs.h"

namespace sph {

/// The columns that deposits are convolved with: one for each of a few radii, between which a particle's own
/// is interpolated. On its lattice that has `leastDepositRadius` to twice as many nodes.
struct Stencils {
  static constexpr int radii = 6;
  /// The nodes from the middle to the edge of the widest.
  static constexpr int reach = 10;

  Stencils(const ColumnTables& tables, const Aspect& aspect);

  /// The variable in which radii are interpolated, for one from 1 to 2 times the least. It follows the
  /// logarithm, in which the error is a quarter of that in the radius.
  static double placeOf(double ratio) { return (ratio - middleRatio) / (ratio + middleRatio); }
  static constexpr double middleRatio = 1.4142135623730951;

  /// Each radius's share of a particle, by the powers of that variable.
  std::array<std::array<double, radii>, radii> shares{};
  /// For each radius a quarter of the stencil, whose whole adds up to 1.
  std::array<std::array<std::array<double, reach + 1>, reach + 1>, radii> weights{};
  /// The rows of each quarter that are not all 0.
  std::array<int, radii> rows{};
};

}  // namespace sph
