#include "Core/Columns/Pyramid.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "Core/Parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Columns/Pyramid.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

// Plain loops along rows, which the compiler vectorises for each instruction set.
HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace {

constexpr int margin = Pyramid::margin;

HWY_INLINE double greater(double a, double b) {
  return a > b ? a : b;
}

/// Six-point interpolation, half way between `at[0]` and `at[step]`.
HWY_INLINE double between(const double* at, std::ptrdiff_t step) {
  return (150 * (at[0] + at[step]) - 25 * (at[-step] + at[2 * step]) + 3 * (at[-2 * step] + at[3 * step])) /
         256;
}

/// Its error, from the fifth and the fourth difference, which do not vanish together.
HWY_INLINE double errorBetween(const double* at, std::ptrdiff_t step) {
  const double odd =
      10 * (at[step] - at[0]) - 5 * (at[2 * step] - at[-step]) + (at[3 * step] - at[-2 * step]);
  const double even =
      2 * (at[0] + at[step]) - 3 * (at[-step] + at[2 * step]) + (at[-2 * step] + at[3 * step]);
  return std::abs(odd) * (1.0 / 96) + std::abs(even) / 256;
}

HWY_INLINE double secondDifference(const double* at, std::ptrdiff_t step) {
  return at[-step] + at[step] - 2 * at[0];
}

HWY_INLINE double fourthDifference(const double* at, std::ptrdiff_t step) {
  return at[-2 * step] + at[2 * step] - 4 * (at[-step] + at[step]) + 6 * at[0];
}

/// The mean over a cell, from the samples around it.
HWY_INLINE double meanAt(const double* at, std::ptrdiff_t stride) {
  return at[0] + (secondDifference(at, 1) + secondDifference(at, stride)) * (1.0 / 24) -
         (fourthDifference(at, 1) + fourthDifference(at, stride)) * (17.0 / 5760);
}

}  // namespace

void refineRow(const Grid<double>& coarse, int row, Grid<double>& fine) {
  const int nodes = coarse.columns();
  std::vector<double> halfWay(row % 2 != 0 ? nodes + 2 * margin : 0);
  const double* HWY_RESTRICT from = coarse[row >> 1];
  if (!halfWay.empty()) {
    double* HWY_RESTRICT to = &halfWay[margin];
    for (int x = -margin; x < nodes + margin; ++x) {
      to[x] = between(from + x, coarse.stride());
    }
    from = to;
  }
  // Beyond the margin it writes at most one number, for which a grid has room.
  double* HWY_RESTRICT to = fine[row];
  for (std::ptrdiff_t x = -(margin + 1) / 2; 2 * x + 1 < fine.columns() + margin; ++x) {
    to[2 * x + 1] += between(from + x, 1);
    to[2 * x + 2] += from[x + 1];
  }
}

/// The error of interpolating between each node and the next ones, and that of the level above.
void estimateRow(const Grid<double>& level, const Grid<double>& inherited, int row, Grid<double>& errors) {
  const double* HWY_RESTRICT at = level[row];
  double* HWY_RESTRICT to = errors[row];
  const std::ptrdiff_t stride = level.stride();
  for (int x = 0, end = level.columns(); x < end; ++x) {
    to[x] = (greater(errorBetween(at + x, 1), errorBetween(at + x + stride, 1)) +
             greater(errorBetween(at + x, stride), errorBetween(at + x + 1, stride)));
  }
  for (int x = 0; x < level.columns() && !inherited.empty(); ++x) {
    to[x] += inherited[row / 2][x / 2];
  }
}

/// Raises each number to the curvature at its node, from `blockSide` nodes before the first to as many after
/// the last.
void raiseToCurvatures(const Grid<double>& level, int row, double* HWY_RESTRICT greatest) {
  const double* HWY_RESTRICT at = level[row] - Pyramid::blockSide;
  const std::ptrdiff_t stride = level.stride();
  for (int x = 0, end = level.columns() + 2 * Pyramid::blockSide; x < end; ++x) {
    greatest[x] = greater(greatest[x],
                          std::abs(secondDifference(at + x, 1)) + std::abs(secondDifference(at + x, stride)));
  }
}

/// Raises `excess` to the amount by which each cell's error exceeds the share `allowed` of its whole value.
void addRowOfMeans(const Grid<double>& samples, const double* HWY_RESTRICT inherited, double allowed, int row,
                   double* HWY_RESTRICT sums, double* HWY_RESTRICT excess) {
  const double* HWY_RESTRICT at = samples[row];
  const std::ptrdiff_t stride = samples.stride();
  for (int x = 0, end = samples.columns(); x < end; ++x) {
    const double mean = meanAt(at + x, stride);
    sums[x] += mean;
    // Beside a support the differences reach cells that it does not.
    const double spilt = std::abs(mean) * static_cast<double>(at[x] == 0);
    const double own =
        (std::abs(fourthDifference(at + x, 1)) + std::abs(fourthDifference(at + x, stride))) / 512;
    excess[x] = greater(excess[x], inherited[x] + own + spilt - allowed * std::abs(sums[x]));
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(refineRow);
HWY_EXPORT(estimateRow);
HWY_EXPORT(raiseToCurvatures);
HWY_EXPORT(addRowOfMeans);

namespace {

/// A deposit's error, over the greatest curvature of its level nearby. It comes from interpolating the
/// radius, and is so smooth and so wide that the differences at a node miss it.
constexpr double errorByCurvature = 0.003;

void forEachRow(const Grid<double>& grid, const std::function<void(int)>& body) {
  parallelFor(grid.rows() + 2 * grid.margin(),
              [&](std::size_t row) { body(static_cast<int>(row) - grid.margin()); });
}

/// Adds the error of a level's deposits to `errors`, which has a number for each `step` of its nodes.
void addErrorsOfDeposits(const Grid<double>& level, int step, Grid<double>& errors) {
  constexpr int side = Pyramid::blockSide;
  const auto blocksIn = [](int nodes) { return (nodes + side - 1) / side; };
  Grid<double> blocks(blocksIn(level.columns()), blocksIn(level.rows()), 1);
  forEachRow(blocks, [&](int block) {
    std::vector<double> greatest(static_cast<std::size_t>(side) * (blocks.columns() + 2));
    for (int row = block * side; row < std::min((block + 1) * side, level.rows() + side); ++row) {
      HWY_DYNAMIC_DISPATCH(raiseToCurvatures)(level, row, greatest.data());
    }
    for (std::ptrdiff_t x = 0; x < blocks.columns() + 2; ++x) {
      blocks[block][x - 1] = *std::max_element(&greatest[x * side], &greatest[x * side] + side);
    }
  });
  parallelFor(blocks.rows(), [&, each = side / step](std::size_t index) {
    const int block = static_cast<int>(index);
    for (int x = 0; x < blocks.columns(); ++x) {
      double greatest = 0;
      for (int row = block - 1; row <= block + 1; ++row) {
        greatest = std::max({greatest, blocks[row][x - 1], blocks[row][x], blocks[row][x + 1]});
      }
      for (int row = block * each; row < std::min((block + 1) * each, errors.rows()); ++row) {
        for (int column = x * each; column < (x + 1) * each; ++column) {
          errors[row][column] += errorByCurvature * greatest;
        }
      }
    }
  });
}

}  // namespace

Grid<double> sumOf(const std::vector<Grid<double>*>& grids) {
  std::vector<Grid<double>> terms;
  for (Grid<double>* grid : grids) {
    if (!grid->empty()) {
      terms.push_back(std::exchange(*grid, {}));
    }
  }
  if (terms.size() > 1) {
    forEachRow(terms[0], [&](int row) {
      const int margin = terms[0].margin();
      double* sums = terms[0][row] - margin;
      for (std::size_t term = 1; term < terms.size(); ++term) {
        std::transform(sums, sums + terms[0].stride(), terms[term][row] - margin, sums, std::plus<>());
      }
    });
  }
  return terms.empty() ? Grid<double>() : std::move(terms[0]);
}

Pyramid::Pyramid(int width, int height) : width_(width), height_(height), levels_(1) {
  constexpr int fewestNodes = 16;
  while (nodesIn(std::max(width, height), levels() - 1) > fewestNodes) {
    levels_.emplace_back();
  }
  hasDeposits_.resize(levels_.size());
}

Pyramid::Pyramid(const std::vector<Pyramid*>& parts) : Pyramid(parts[0]->width_, parts[0]->height_) {
  for (int level = 0; level < levels(); ++level) {
    std::vector<Grid<double>*> grids(parts.size());
    std::transform(parts.begin(), parts.end(), grids.begin(),
                   [&](Pyramid* part) { return &part->levels_[level]; });
    levels_[level] = sumOf(grids);
  }
}

Grid<double>& Pyramid::operator[](int level) {
  if (levels_[level].empty()) {
    levels_[level] = {nodesIn(width_, level), nodesIn(height_, level), margin};
  }
  return levels_[level];
}

Grid<double>& Pyramid::deposited(int level) {
  hasDeposits_[level] = true;
  return (*this)[level];
}

void Pyramid::collapse(bool estimatesErrors) {
  for (; levels() > 1; levels_.pop_back()) {
    const Grid<double>& coarse = levels_.back();
    if (coarse.empty()) {
      continue;
    }
    Grid<double>& fine = (*this)[levels() - 2];
    forEachRow(fine, [&](int row) { HWY_DYNAMIC_DISPATCH(refineRow)(coarse, row, fine); });
    if (estimatesErrors) {
      const Grid<double> inherited = std::exchange(errors_, {coarse.columns(), coarse.rows()});
      forEachRow(errors_, [&](int row) {
        HWY_DYNAMIC_DISPATCH(estimateRow)(coarse, inherited, row, errors_);
      });
      if (hasDeposits_[levels() - 1]) {
        addErrorsOfDeposits(coarse, 1, errors_);
      }
    }
  }
  if (estimatesErrors && hasDeposits_[0]) {
    if (errors_.empty()) {
      errors_ = {nodesIn(width_, 1), nodesIn(height_, 1)};
    }
    addErrorsOfDeposits(levels_[0], 2, errors_);
  }
}

void Pyramid::addMeans(double allowed, Grid<double>& sums, Grid<char>* doubted) const {
  const Grid<double>& samples = levels_.front();
  parallelFor(samples.empty() ? 0 : squaresIn(height_), [&](std::size_t index) {
    const int square = static_cast<int>(index);
    std::vector<double> inherited(width_), excess(width_);
    for (int row = square * squareSide; row < std::min((square + 1) * squareSide, height_); ++row) {
      for (int x = 0; x < width_ && row % 2 == 0 && !errors_.empty(); ++x) {
        inherited[x] = errors_[row / 2][x / 2];
      }
      HWY_DYNAMIC_DISPATCH(addRowOfMeans)(samples, inherited.data(), allowed, row, sums[row], excess.data());
    }
    for (int x = 0; x < width_ && doubted != nullptr; ++x) {
      if (excess[x] > 0) {
        (*doubted)[square][x / squareSide] = 1;
      }
    }
  });
}

}  // namespace sph
#endif
