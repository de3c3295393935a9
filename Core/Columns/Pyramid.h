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

  /// Adds each level to the next finer one. With `estimatesErrors`, `markDoubts` can follow.
  void collapse(bool estimatesErrors);
  /// Marks the squares in which a cell's estimated error exceeds `tolerance` times its whole value, to which
  /// `direct` adds. The sum must not change its sign.
  void markDoubts(const Grid<double>& direct, double tolerance, Grid<char>& doubted) const;
  /// Adds the mean over each cell to `direct`, but for the doubted squares.
  void addMeans(const Grid<char>& doubted, Grid<double>& direct) const;

private:
  int width_ = 0, height_ = 0;
  std::vector<Grid<double>> levels_;
  std::vector<bool> hasDeposits_;
  Grid<double> errors_;  ///< of level 0, for each node of level 1
};

}  // namespace sph
