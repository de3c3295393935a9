#pragma once

#include "Core/Columns/Grid.h"

namespace sph {

/// One sum, sampled on lattices of which each has half the spacing of the next. Node i of level l lies in the
/// middle of cell i * 2^l, along both axes.
class Pyramid {
public:
  /// The nodes beyond each edge of the picture that interpolation needs.
  static constexpr int margin = 5;

  Pyramid() = default;
  Pyramid(int width, int height);

  int levels() const { return static_cast<int>(levels_.size()); }
  Grid<double>& operator[](int level) { return levels_[level]; }

  /// Adds each level to the next finer one. With `estimatesErrors`, `markDoubts` can follow.
  void collapse(bool estimatesErrors);
  /// Marks the squares in which a cell's estimated error exceeds `tolerance` times its whole value, to which
  /// `direct` adds. The sum must not change its sign.
  void markDoubts(const Grid<double>& direct, double tolerance, Grid<char>& doubted) const;
  /// Adds the mean over each cell to `direct`, but for the doubted squares.
  void addMeans(const Grid<char>& doubted, Grid<double>& direct) const;

private:
  std::vector<Grid<double>> levels_;
  Grid<double> errors_;  ///< of level 0
};

}  // namespace sph
