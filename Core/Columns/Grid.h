#pragma once

#include <cstddef>
#include <vector>

#include "Core/LargePages.h"

namespace sph {

/// The most lanes that a vector of samples has. The squares of cells that are summed anew are as wide.
inline constexpr int squareSide = 8;

/// Numbers in rows, with a margin all round. A vector that starts at any of them may be read and written.
template <typename Number>
class Grid {
public:
  Grid() = default;
  Grid(int columns, int rows, int margin = 0)
      : columns_(columns), rows_(rows), margin_(margin), stride_(columns + 2 * margin + squareSide) {
    const std::size_t count = stride_ * (rows + 2 * margin);
    reserveLarge(numbers_, count);
    numbers_.resize(count);
  }

  int columns() const { return columns_; }
  int rows() const { return rows_; }
  std::ptrdiff_t stride() const { return stride_; }
  bool empty() const { return numbers_.empty(); }

  Number* operator[](int row) { return numbers_.data() + (row + margin_) * stride_ + margin_; }
  const Number* operator[](int row) const { return numbers_.data() + (row + margin_) * stride_ + margin_; }

private:
  int columns_ = 0, rows_ = 0, margin_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::vector<Number> numbers_;
};

inline int squaresIn(int cells) {
  return (cells + squareSide - 1) / squareSide;
}

}  // namespace sph
