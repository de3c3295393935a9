#include "Core/Columns/Pyramid.h"

#include <algorithm>
#include <cmath>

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

/// The error of interpolating between each node and the next ones, times `factor`, and that of the level above.
void estimateRow(const Grid<double>& level, const Grid<double>& inherited, double factor, int row,
                 Grid<double>& errors) {
  const double* HWY_RESTRICT at = level[row];
  double* HWY_RESTRICT to = errors[row];
  const std::ptrdiff_t stride = level.stride();
  for (int x = 0, end = level.columns(); x < end; ++x) {
    to[x] = factor * (greater(errorBetween(at + x, 1), errorBetween(at + x + stride, 1)) +
                      greater(errorBetween(at + x, stride), errorBetween(at + x + 1, stride)));
  }
  for (int x = 0; x < level.columns() && !inherited.empty(); ++x) {
    to[x] += inherited[row / 2][x / 2];
  }
}

/// By how much each cell's error exceeds what is allowed.
void judgeRow(const Grid<double>& samples, const double* HWY_RESTRICT inherited, const double* HWY_RESTRICT direct,
              double ofDeposits, double allowed, int row, double* HWY_RESTRICT excess) {
  const double* HWY_RESTRICT at = samples[row];
  const std::ptrdiff_t stride = samples.stride();
  const int end = samples.columns();
  for (int x = 0; x < end; ++x) {
    const double mean = meanAt(at + x, stride);
    // Beside a support the differences reach cells that it does not.
    const double spilt = std::abs(mean) * static_cast<double>(at[x] == 0);
    excess[x] = (std::abs(fourthDifference(at + x, 1)) + std::abs(fourthDifference(at + x, stride))) / 512 + spilt -
                allowed * std::abs(mean + direct[x]);
  }
  for (int x = 0; x < end && ofDeposits > 0; ++x) {
    excess[x] += ofDeposits * (errorBetween(at + x, 1) + errorBetween(at + x, stride));
  }
  for (std::ptrdiff_t x = 0; x < (end + 1) / 2 && inherited != nullptr; ++x) {
    excess[2 * x] += inherited[x];
    excess[2 * x + 1] += inherited[x];
  }
}

void addRowOfMeans(const Grid<double>& samples, const char* doubted, int row, double* HWY_RESTRICT sums) {
  const double* HWY_RESTRICT at = samples[row];
  const std::ptrdiff_t stride = samples.stride();
  const char* end = doubted + squaresIn(samples.columns());
  for (const char* from = std::find(doubted, end, 0); from != end;) {
    const char* to = std::find(from, end, 1);
    const std::ptrdiff_t last = std::min<std::ptrdiff_t>((to - doubted) * squareSide, samples.columns());
    for (std::ptrdiff_t x = (from - doubted) * squareSide; x < last; ++x) {
      sums[x] += meanAt(at + x, stride);
    }
    from = std::find(to, end, 0);
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(refineRow);
HWY_EXPORT(estimateRow);
HWY_EXPORT(judgeRow);
HWY_EXPORT(addRowOfMeans);

namespace {

/// A deposit's error over that of interpolating its level.
const double depositError = getenv("DE") ? atof(getenv("DE")) : 0.5;

void forEachRow(const Grid<double>& grid, const std::function<void(int)>& body) {
  parallelFor(grid.rows() + 2 * grid.margin(),
              [&](std::size_t row) { body(static_cast<int>(row) - grid.margin()); });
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
    std::transform(parts.begin(), parts.end(), grids.begin(), [&](Pyramid* part) { return &part->levels_[level]; });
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
      const double factor = hasDeposits_[levels() - 1] ? 1 + depositError : 1;
      forEachRow(errors_, [&](int row) { HWY_DYNAMIC_DISPATCH(estimateRow)(coarse, inherited, factor, row, errors_); });
    }
  }
}

void Pyramid::markDoubts(const Grid<double>& direct, double tolerance, Grid<char>& doubted) const {
  // The estimate can fall well short of the true error.
  const double allowed = 0.5 * tolerance;
  const Grid<double>& samples = levels_.front();
  parallelFor(samples.empty() ? 0 : doubted.rows(), [&](std::size_t index) {
    const int square = static_cast<int>(index);
    std::vector<double> excess(width_ + 1), worst(width_);
    for (int row = square * squareSide; row < std::min((square + 1) * squareSide, height_); ++row) {
      HWY_DYNAMIC_DISPATCH(judgeRow)
      (samples, errors_.empty() ? nullptr : errors_[row / 2], direct[row], hasDeposits_[0] ? depositError : 0, allowed,
       row, excess.data());
      std::transform(worst.begin(), worst.end(), excess.begin(), worst.begin(),
                     [](double a, double b) { return a > b ? a : b; });
    }
    for (int x = 0; x < width_; ++x) {
      if (worst[x] > 0) {
        doubted[square][x / squareSide] = 1;
      }
    }
  });
}

void Pyramid::addMeans(const Grid<char>& doubted, Grid<double>& direct) const {
  const Grid<double>& samples = levels_.front();
  parallelFor(samples.empty() ? 0 : height_, [&](std::size_t index) {
    const int row = static_cast<int>(index);
    HWY_DYNAMIC_DISPATCH(addRowOfMeans)(samples, doubted[row / squareSide], row, direct[row]);
  });
}

}  // namespace sph
#endif
