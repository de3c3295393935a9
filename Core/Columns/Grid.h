#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

#include "Core/Platform/Platform.h"

namespace sph {

/// The most lanes that a vector of samples has. The squares of cells that are summed anew are as wide.
inline constexpr int squareSide = 8;

/// Numbers in rows, with a margin all round. A vector that starts at any of them may be read and written.
/// They start as 0, and a large grid takes up memory only where it is written.
template <typename Number>
class Grid {
public:
  Grid() = default;
  Grid(int columns, int rows, int margin = 0)
      : columns_(columns), rows_(rows), margin_(margin), stride_(columns + 2 * margin + squareSide) {
    const std::size_t count = stride_ * (rows + 2 * margin) + 1;
    numbers_.reset(static_cast<Number*>(std::calloc(count, sizeof(Number))));
    if (!numbers_) {
      throw std::bad_alloc();
    }
    adviseLarge(numbers_.get(), count * sizeof(Number));
  }

  int columns() const { return columns_; }
  int rows() const { return rows_; }
  int margin() const { return margin_; }
  std::ptrdiff_t stride() const { return stride_; }
  bool empty() const { return !numbers_; }

  Number* operator[](int row) { return numbers_.get() + (row + margin_) * stride_ + margin_; }
  const Number* operator[](int row) const { return numbers_.get() + (row + margin_) * stride_ + margin_; }

private:
  struct Free {
    void operator()(Number* numbers) const { std::free(numbers); }
  };

  int columns_ = 0, rows_ = 0, margin_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::unique_ptr<Number, Free> numbers_;
};

inline int squaresIn(int cells) {
  return (cells + squareSide - 1) / squareSide;
}

}  // namespace sph
