#include "Core/Columns/CellMeans.h"

#include <numeric>

namespace sph {
namespace {

/// Gauss's rule on the unit interval.
struct Rule {
  int points;
  std::array<double, 3> places, weights;
};

/// The rule that gives the cell means of a cubic spline of this radius, in cells, within 0.2 % of its peak.
const Rule& ruleFor(double size, bool isRound) {
  static constexpr Rule one{1, {0.5}, {1}};
  static constexpr Rule two{2, {0.21132486540518713, 0.78867513459481287}, {0.5, 0.5}};
  static constexpr Rule three{
      3, {0.1127016653792583, 0.5, 0.8872983346207417}, {5.0 / 18, 8.0 / 18, 5.0 / 18}};
  return size >= (isRound ? 12 : 24) ? one : size >= 4.5 ? two : three;
}

/// The correlation of column and row over a footprint: 0 if its axes run along the cells.
double slantOf(const ColumnView& view, const Footprint& footprint) {
  const double shear = view.shear / view.up;
  const double y = view.perspective ? footprint.centre.y / footprint.centre.z : 0;
  const double x = view.perspective ? footprint.centre.x / footprint.centre.z - shear * y : 0;
  return (x * y - shear) / std::sqrt((1 + shear * shear + x * x) * (1 + y * y));
}

}  // namespace

CellMeans::CellMeans(const ColumnView& view, const ColumnTables& tables)
    : view_(view), tables_(tables), perCellArea_(1 / (view.across * view.up)) {
  if (!view.depth.empty()) {
    depth_ = {view.width, view.height};
    for (int row = 0; row < view.height; ++row) {
      std::copy_n(&view.depth[static_cast<std::size_t>(row) * view.width], view.width, depth_[row]);
    }
  }
}

bool CellMeans::needsShares(const Footprint& footprint) const {
  // Shares are exact only for whole ellipses whose axes run along the cells.
  const bool plain = !footprint.isCut() && std::abs(view_.shear) < 0.05 * view_.up;
  return footprint.size * tables_.width() < (plain ? 3 : 1.5) && footprint.halfWidth < infinity;
}

std::size_t CellMeans::add(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells,
                           Sums& sums) const {
  if (!needsShares(footprint)) {
    return addByQuadrature(footprint, amounts, cells, sums);
  }
  addShares(footprint, amounts, cells, sums);
  return cells.area();
}

std::size_t CellMeans::addByQuadrature(const Footprint& footprint, const Amounts& amounts,
                                       const PixelRange& cells, Sums& sums) const {
  const auto start = [&](auto& grid) { return grid.empty() ? nullptr : grid[cells.bottom] + cells.left; };
  SamplePatch patch{0,
                    0,
                    1,
                    1,
                    cells.right - cells.left,
                    cells.top - cells.bottom,
                    {start(sums[0]), start(sums[1])},
                    sums[0].stride(),
                    {},
                    start(depth_),
                    depth_.stride()};
  const double size = footprint.size * tables_.width();
  const bool isRound = std::max(footprint.halfWidth, footprint.halfHeight) < 1.25 * footprint.size;
  const Rule& rule = ruleFor(size, isRound);
  Footprint sampled = footprint;
  if (rule.points == 1 && isRound) {
    // A cell's variance is 1/12, and a spline's is 3/40. Adding the two makes a sample stand for the mean.
    const double factor = 1 - 5.0 / 9 / (size * size);
    sampled.centre = factor * footprint.centre;
    sampled.inverseRadius *= factor;
  }
  for (int y = 0; y < rule.points; ++y) {
    for (int x = 0; x < rule.points; ++x) {
      const double weight = rule.weights[x] * rule.weights[y] * sampled.inverseRadius * sampled.inverseRadius;
      patch.column = cells.left + rule.places[x];
      patch.row = cells.bottom + rule.places[y];
      patch.weights = {weight * amounts[0], weight * amounts[1]};
      addSamples(view_, tables_, sampled, patch);
    }
  }
  return cells.area() * rule.points * rule.points;
}

void CellMeans::addShares(const Footprint& footprint, const Amounts& amounts, const PixelRange& cells,
                          Sums& sums) const {
  constexpr double rounding = 1e-14;
  double perArea = perCellArea_;
  if (view_.perspective) {
    const double inverseDepth = 1 / footprint.centre.z;
    perArea *= std::pow(footprint.inverseRadius * inverseDepth, 2) * length(footprint.centre) * inverseDepth;
  }
  const double perColumn = 1 / footprint.halfWidth, perRow = 1 / footprint.halfHeight;
  // A slanted ellipse is an upright one whose rows are shifted, and narrowed by as much as the shifts spread
  // it.
  const double slant = view_.perspective || view_.shear != 0 ? slantOf(view_, footprint) : 0;
  const double perChord =
      slant == 0 ? 1 : 1 / std::sqrt(1 - slant * slant * std::max(0.0, 1 - perRow * perRow));

  ColumnTables::Place bottom = ColumnTables::placeOf((cells.bottom - footprint.row) * perRow);
  for (int row = cells.bottom; row < cells.top; ++row) {
    const ColumnTables::Place top = ColumnTables::placeOf((row + 1 - footprint.row) * perRow);
    const double shift = slant == 0 ? 0 : slant * tables_.centreBetween(bottom, top);
    const auto shareBefore = [&](int column) {
      const double x = (column - footprint.column) * perColumn;
      if (x <= -1) {
        return 0.0;
      }
      const ColumnTables::Place border = ColumnTables::placeOf(x >= 1 ? 1 : (x - shift) * perChord);
      return tables_.shareBelow(border, top) - tables_.shareBelow(border, bottom);
    };
    double before = shareBefore(cells.left);
    for (int column = cells.left; column < cells.right; ++column) {
      const double after = shareBefore(column + 1);
      if (double share = after - before; std::abs(share) > rounding) {
        share *= footprint.isCut() ? perArea * uncutShare(footprint, column, row) : perArea;
        for (int sum = 0; sum < 2 && !sums[sum].empty(); ++sum) {
          sums[sum][row][column] += share * amounts[sum];
        }
      }
      before = after;
    }
    bottom = top;
  }
}

/// Of the part of a particle that lies in one cell, the share that is drawn.
double CellMeans::uncutShare(const Footprint& footprint, int column, int row) const {
  std::array<float, squareSide> depth{};
  Footprint cut = footprint, whole = footprint;
  whole.planes = 0;
  whole.meetsGeometry = false;
  if (footprint.meetsGeometry) {
    depth.fill(depth_[row][column]);
    const double ahead =
        (view_.nearest + depth[0] * view_.depthUnit) * footprint.inverseRadius - cut.centre.z;
    cut.meetsGeometry = ahead < 1;
    if (ahead <= -1 || !cut.isCut()) {
      return ahead > 0 ? 1 : 0;
    }
  }
  const auto overlap = [](int cell, double middle, double half) {
    const double low = std::max<double>(cell, middle - half);
    const double step = (std::min<double>(cell + 1, middle + half) - low) / squareSide;
    return std::pair{low + step / 2, step};
  };
  const auto [x, columnStep] = overlap(column, footprint.column, footprint.halfWidth);
  const auto [y, rowStep] = overlap(row, footprint.row, footprint.halfHeight);
  std::array<double, squareSide> sums{};
  const SamplePatch patch{x, y,   columnStep,   rowStep, squareSide, squareSide, {sums.data()},
                          0, {1}, depth.data(), 0};
  const auto sumOf = [&](const Footprint& part) {
    sums.fill(0);
    addSamples(view_, tables_, part, patch);
    return std::accumulate(sums.begin(), sums.end(), 0.0);
  };
  const double all = sumOf(whole);
  return all > 0 ? sumOf(cut) / all : 0;
}

}  // namespace sph
