#pragma once

#include <vector>

#include "Core/Columns/Grid.h"

namespace sph {

/// Adds grids of one size to the first that is not empty, returns that, and leaves the others empty.
Grid<double> sumOf(const std::vector<Grid<double>*>& grids);

/// One sum, sampled on lattices of which each has half the spacing of the next. Node i of level l lies in the
/// middle of cell i * 2^l, along both axes.
class Pyramid {
public:
  /// The nodes beyond each edge of the picture that interpolation needs.
  static constexpr int margin = 5;
  /// The error of deposits is estimated for squares of so many nodes a side, from those around them too.
  static constexpr int blockSide = margin - 1;
  static int nodesIn(int cells, int level) { return ((cells - 1) >> level) + 1; }

  Pyramid() = default;
  Pyramid(int width, int height);
  /// The sum of pyramids of one size, which it leaves empty.
  explicit Pyramid(const std::vector<Pyramid*>& parts);

  int levels() const { return static_cast<int>(levels_.size()); }
  /// A level takes up memory once it is asked for.
  Grid<double>& operator[](int level);
  /// The same, for adding convolved deposits, whose error counts too.
  Grid<double>& deposited(int level);

  /// Adds each level to the next finer one.
  void collapse(bool estimatesErrors);
  /// Adds the mean over each cell to `sums`. If errors were estimated, it marks the squares in which one
  /// exceeds the share `allowed` of a cell's sum, which must then not change its sign.
  void addMeans(double allowed, Grid<double>& sums, Grid<char>* doubted) const;

private:
  int width_ = 0, height_ = 0;
  std::vector<Grid<double>> levels_;
  std::vector<bool> hasDeposits_;
  Grid<double> errors_;  ///< of level 0, for each node of level 1
};

}  // namespace sph
