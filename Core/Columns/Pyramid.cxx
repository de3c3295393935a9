#include "Core/Columns/Pyramid.h"

#include <algorithm>
#include <cmath>

#include "Core/Parallel.h"

namespace sph {
namespace {

constexpr int margin = Pyramid::margin;

/// Six-point interpolation, half way between `at[0]` and `at[step]`.
inline double between(const double* at, std::ptrdiff_t step) {
  return (150 * (at[0] + at[step]) - 25 * (at[-step] + at[2 * step]) + 3 * (at[-2 * step] + at[3 * step])) /
         256;
}

/// Its error, from the fifth and the fourth difference, which do not vanish together.
inline double errorBetween(const double* at, std::ptrdiff_t step) {
  const double odd =
      10 * (at[step] - at[0]) - 5 * (at[2 * step] - at[-step]) + (at[3 * step] - at[-2 * step]);
  const double even =
      2 * (at[0] + at[step]) - 3 * (at[-step] + at[2 * step]) + (at[-2 * step] + at[3 * step]);
  return std::abs(odd) / 96 + std::abs(even) / 256;
}

/// The second and the fourth difference.
inline std::pair<double, double> differences(const double* at, std::ptrdiff_t step) {
  const double near = at[-step] + at[step];
  return {near - 2 * at[0], at[-2 * step] + at[2 * step] - 4 * near + 6 * at[0]};
}

/// The mean over a cell from the samples around it, and the error of that.
inline std::pair<double, double> meanAt(const double* at, std::ptrdiff_t stride) {
  const auto [secondX, fourthX] = differences(at, 1);
  const auto [secondY, fourthY] = differences(at, stride);
  return {at[0] + (secondX + secondY) * (1.0 / 24) - (fourthX + fourthY) * (17.0 / 5760),
          (std::abs(fourthX) + std::abs(fourthY)) / 512};
}

void forEachRow(const Grid<double>& level, const std::function<void(int)>& body) {
  parallelFor(level.rows() + 2 * margin, [&](std::size_t row) { body(static_cast<int>(row) - margin); });
}

/// Adds `coarse` to `fine`. Unless `errors` is empty, it goes from the one's errors to the other's.
void refine(const Grid<double>& coarse, Grid<double>& fine, Grid<double>& errors) {
  const bool estimates = !errors.empty();
  const int end = fine.columns() + margin;
  Grid<double> wide(fine.columns(), coarse.rows(), margin);
  Grid<double> wideErrors = estimates ? wide : Grid<double>();
  forEachRow(coarse, [&](int row) {
    for (int x = -margin; x < end; ++x) {
      const double* at = coarse[row] + (x >> 1);
      wide[row][x] = (x & 1) != 0 ? between(at, 1) : *at;
      if (estimates) {
        const double* error = errors[row] + (x >> 1);
        wideErrors[row][x] = (x & 1) != 0 ? std::max(error[0], error[1]) + errorBetween(at, 1) : *error;
      }
    }
  });
  errors = estimates ? Grid<double>(fine.columns(), fine.rows(), margin) : Grid<double>();
  forEachRow(fine, [&, stride = wide.stride()](int row) {
    const bool odd = (row & 1) != 0;
    const double* from = wide[row >> 1];
    double* to = fine[row];
    for (int x = -margin; x < end; ++x) {
      to[x] += odd ? between(from + x, stride) : from[x];
    }
    if (estimates) {
      const double* error = wideErrors[row >> 1];
      to = errors[row];
      for (int x = -margin; x < end; ++x) {
        to[x] = odd ? std::max(error[x], error[x + stride]) + errorBetween(from + x, stride) : error[x];
      }
    }
  });
}

}  // namespace

Pyramid::Pyramid(int width, int height) {
  constexpr int fewestNodes = 16;
  levels_.emplace_back(width, height, margin);
  while (std::max(width, height) > fewestNodes) {
    width = (width + 1) / 2;
    height = (height + 1) / 2;
    levels_.emplace_back(width, height, margin);
  }
}

void Pyramid::collapse(bool estimatesErrors) {
  if (estimatesErrors) {
    errors_ = {levels_.back().columns(), levels_.back().rows(), margin};
  }
  for (; levels_.size() > 1; levels_.pop_back()) {
    refine(levels_.back(), levels_[levels_.size() - 2], errors_);
  }
}

void Pyramid::markDoubts(const Grid<double>& direct, double tolerance, Grid<char>& doubted) const {
  // The estimate can fall well short of the true error.
  const double allowed = 0.5 * tolerance;
  const Grid<double>& samples = levels_.front();
  parallelFor(doubted.rows(), [&](std::size_t index) {
    const int blockRow = static_cast<int>(index);
    for (int row = blockRow * squareSide; row < std::min((blockRow + 1) * squareSide, samples.rows());
         ++row) {
      const double *sample = samples[row], *inherited = errors_[row], *rest = direct[row];
      for (int x = 0; x < samples.columns(); ++x) {
        const auto [mean, error] = meanAt(sample + x, samples.stride());
        // Beside a support the differences reach cells that it does not.
        const double spilt = sample[x] == 0 ? std::abs(mean) : 0;
        if (inherited[x] + error + spilt > allowed * std::abs(mean + rest[x])) {
          doubted[blockRow][x / squareSide] = 1;
        }
      }
    }
  });
}

void Pyramid::addMeans(const Grid<char>& doubted, Grid<double>& direct) const {
  const Grid<double>& samples = levels_.front();
  parallelFor(samples.rows(), [&](std::size_t index) {
    const int row = static_cast<int>(index);
    const double* sample = samples[row];
    double* sum = direct[row];
    for (int square = 0; square < doubted.columns(); ++square) {
      const int end =
          doubted[row / squareSide][square] != 0 ? 0 : std::min((square + 1) * squareSide, samples.columns());
      for (int x = square * squareSide; x < end; ++x) {
        sum[x] += meanAt(sample + x, samples.stride()).first;
      }
    }
  });
}

}  // namespace sph
