#pragma once

#include <vector>

#include "Core/Columns/Pyramid.h"
#include "Core/Columns/Stencils.h"

namespace sph {

/// One sum of particles that are not sampled. Each is spread over 4 x 4 nodes and all radii of the stencils,
/// on one level of a pyramid, and a level is convolved once for all of them.
///
/// Only the plots of a level that get a deposit take up memory. A plot owns the deposits that start in it,
/// and has room for their ends.
class Deposits {
public:
  static constexpr int plotSide = 32, plotRoom = plotSide + 3;
  static constexpr int rowLength = plotRoom * Stencils::radii, plotLength = plotRoom * rowLength;
  /// The nodes before the first of a level at which the first plot starts.
  static constexpr int margin = 16;
  /// A disc may lie so many nodes beyond the picture.
  static constexpr double furthest = margin - 2.5;

  Deposits() = default;
  Deposits(int width, int height);

  /// Each disc's radius has to suit one of the pyramid's levels.
  void add(const Stencils& stencils, const Discs& discs, const Discs::List& list, int sum);

  /// Adds the columns of all these to a pyramid of their size. `perArea` is 1 over the area of a cell.
  static void convolve(const std::vector<const Deposits*>& all, const Stencils& stencils, double perArea,
                       Pyramid& pyramid);

  int levels() const { return static_cast<int>(plots_.size()); }
  /// Null where there is none.
  const Grid<double*>& plotsOf(int level) const { return plots_[level]; }
  double* plotAt(int level, int column, int row) {
    double*& plot = plots_[level][row][column];
    return plot != nullptr ? plot : plot = newPlot();
  }

private:
  double* newPlot();

  std::vector<Grid<double*>> plots_;
  std::vector<Grid<double>> stores_;  ///< with a plot in each row
  int used_ = 0;                      ///< of the last store
};

}  // namespace sph
