#include <utility>

#include "Core/Columns/Deposits.h"
#include "Core/Parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Columns/Convolution.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

constexpr int radii = Stencils::radii, reach = Stencils::reach, plotSide = Deposits::plotSide;
/// A square of results starts in the middle of a plot, so that its deposits come from 2 x 2 plots.
constexpr int side = (plotSide + 2 * reach + 7) / 8 * 8;
static_assert(Deposits::margin == plotSide / 2 && reach + 3 <= plotSide / 2 && Pyramid::margin <= plotSide);

/// The deposits around one square, by radius, row and column.
using Planes = std::array<std::array<std::array<double, side>, side>, radii>;

/// Returns whether there is any.
bool gather(const std::vector<const Deposits*>& all, int level, int left, int bottom, Planes& planes) {
  bool found = false;
  for (int corner = 0; corner < 4; ++corner) {
    const int column = left + corner % 2, row = bottom + corner / 2;
    // The plot's first node, among those of the planes.
    const int x0 = corner % 2 * plotSide - plotSide / 2 + reach,
              y0 = corner / 2 * plotSide - plotSide / 2 + reach;
    const int from = std::max(x0, 0), to = std::min(x0 + Deposits::plotRoom, side);
    for (const Deposits* deposits : all) {
      const Grid<double*>& plots = deposits->plotsOf(level);
      if (column < 0 || row < 0 || column >= plots.columns() || row >= plots.rows() || !plots[row][column]) {
        continue;
      }
      if (!std::exchange(found, true)) {
        planes = {};
      }
      for (int y = std::max(y0, 0); y < std::min(y0 + Deposits::plotRoom, side); ++y) {
        const double* HWY_RESTRICT nodes =
            plots[row][column] + std::ptrdiff_t{(y - y0) * Deposits::rowLength + (from - x0) * radii};
        for (int x = 0; x < to - from; ++x) {
          for (int radius = 0; radius < radii; ++radius) {
            planes[radius][y][from + x] += nodes[x * radii + radius];
          }
        }
      }
    }
  }
  return found;
}

/// The stencils are even, so rows are added in pairs first, and the columns last.
void convolveRow(const Planes& planes, const Stencils& stencils, int row,
                 std::array<double, plotSide>& result) {
  const hn::CappedTag<double, 8> d;
  alignas(64) std::array<std::array<double, side>, reach + 1> byDistance;
  for (int x = 0; x < side; x += hn::Lanes(d)) {
    std::array<hn::Vec<decltype(d)>, reach + 1> sums;
    sums.fill(hn::Zero(d));
    for (int radius = 0; radius < radii; ++radius) {
      for (int y = 0; y < stencils.rows[radius]; ++y) {
        auto pair = hn::Load(d, &planes[radius][row + reach + y][x]);
        pair += y > 0 ? hn::Load(d, &planes[radius][row + reach - y][x]) : hn::Zero(d);
        for (int distance = 0; distance <= reach; ++distance) {
          sums[distance] =
              hn::MulAdd(pair, hn::Set(d, stencils.weights[radius][y][distance]), sums[distance]);
        }
      }
    }
    for (int distance = 0; distance <= reach; ++distance) {
      hn::Store(sums[distance], d, &byDistance[distance][x]);
    }
  }
  for (int x = 0; x < plotSide; x += hn::Lanes(d)) {
    auto sum = hn::LoadU(d, &byDistance[0][reach + x]);
    for (int distance = 1; distance <= reach; ++distance) {
      sum += hn::LoadU(d, &byDistance[distance][reach + x - distance]) +
             hn::LoadU(d, &byDistance[distance][reach + x + distance]);
    }
    hn::StoreU(sum, d, &result[x]);
  }
}

}  // namespace

/// Adds to the nodes of one square of a level. Those of square 0 start at node 0.
void convolveSquare(const std::vector<const Deposits*>& all, const Stencils& stencils, int level, int column,
                    int row, double factor, Grid<double>& nodes) {
  alignas(64) Planes planes;
  if (!gather(all, level, column, row, planes)) {
    return;
  }
  const int left = column * plotSide, bottom = row * plotSide;
  const int from = std::max(left, -Pyramid::margin),
            to = std::min(left + plotSide, nodes.columns() + Pyramid::margin);
  std::array<double, plotSide> result;
  for (int y = std::max(bottom, -Pyramid::margin);
       y < std::min(bottom + plotSide, nodes.rows() + Pyramid::margin); ++y) {
    convolveRow(planes, stencils, y - bottom, result);
    double* sums = nodes[y];
    for (int x = from; x < to; ++x) {
      sums[x] += factor * result[x - left];
    }
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(convolveSquare);

void Deposits::convolve(const std::vector<const Deposits*>& all, const Stencils& stencils, double perArea,
                        Pyramid& pyramid) {
  for (int level = 0; level < pyramid.levels(); ++level) {
    const auto usesLevel = [level](const Deposits* deposits) {
      const Grid<double*>& plots = deposits->plotsOf(level);
      return std::any_of(plots[0], plots[plots.rows()], [](const double* plot) { return plot != nullptr; });
    };
    if (std::none_of(all.begin(), all.end(), usesLevel)) {
      continue;
    }
    Grid<double>& nodes = pyramid.deposited(level);
    const auto squaresIn = [](int count) { return (count + Pyramid::margin - 1) / plotSide + 2; };
    const int columns = squaresIn(nodes.columns()), rows = squaresIn(nodes.rows());
    parallelFor(static_cast<std::size_t>(columns) * rows, [&](std::size_t index) {
      const int square = static_cast<int>(index);
      HWY_DYNAMIC_DISPATCH(convolveSquare)
      (all, stencils, level, square % columns - 1, square / columns - 1, std::ldexp(perArea, -2 * level),
       nodes);
    });
  }
}

}  // namespace sph
#endif
