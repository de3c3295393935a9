#pragma once

#include <algorithm>

#include "Core/Columns/Grid.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// The squares of cells that have to be summed directly.
class Doubts {
public:
  Doubts() = default;
  explicit Doubts(Grid<char> squares)
      : squares_(std::move(squares)), before_(squares_.columns() + 1, squares_.rows() + 1) {
    for (int row = 0; row < squares_.rows(); ++row) {
      for (int column = 0, inRow = 0; column < squares_.columns(); ++column) {
        inRow += squares_[row][column];
        before_[row + 1][column + 1] = before_[row][column + 1] + inRow;
      }
    }
  }

  /// Whether any of some cells is doubted.
  bool meet(const PixelRange& cells) const {
    const int *below = before_[cells.bottom / squareSide], *above = before_[squaresIn(cells.top)];
    const int left = cells.left / squareSide, right = squaresIn(cells.right);
    return !cells.empty() && above[right] - above[left] > below[right] - below[left];
  }

  /// Calls `visit` with rectangles that together hold the doubted ones of some cells.
  template <typename Visit>
  void forEachPartOf(const PixelRange& cells, const Visit& visit) const {
    const int left = cells.left / squareSide, right = squaresIn(cells.right), top = squaresIn(cells.top);
    for (int row = cells.bottom / squareSide, next = 0; row < top; row = next) {
      const char *first = squares_[row], *end = first + right;
      for (next = row + 1; next < top && std::equal(first + left, end, squares_[next] + left);) {
        ++next;
      }
      for (const char* from = std::find(first + left, end, 1); from != end;) {
        const char* to = std::find(from, end, 0);
        visit(PixelRange{std::max(cells.left, static_cast<int>(from - first) * squareSide),
                         std::max(cells.bottom, row * squareSide),
                         std::min(cells.right, static_cast<int>(to - first) * squareSide),
                         std::min(cells.top, next * squareSide)});
        from = std::find(to, end, 1);
      }
    }
  }

private:
  Grid<char> squares_;
  Grid<int> before_;  ///< the doubted squares below and to the left of each corner
};

}  // namespace sph
