#include "Core/Columns/Deposits.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Columns/Deposits.cxx"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

constexpr int radii = Stencils::radii;
/// The numbers of four nodes.
constexpr int span = 4 * radii;

/// The cubic B-spline at the four nodes around a place, by the powers of its distance from the second.
constexpr std::array<std::array<double, 4>, 4> spline{
    {{1.0 / 6, -0.5, 0.5, -1.0 / 6}, {4.0 / 6, 0, -1, 0.5}, {1.0 / 6, 0.5, 0.5, -0.5}, {0, 0, 0, 1.0 / 6}}};

/// Where the discs of a list lie on their lattices.
struct Places {
  alignas(64) Discs::Row across, radius, amount;
  std::array<Discs::Row, 4> up;  ///< the share of each row
  std::array<int, Discs::most> level, column, row;

  HWY_INLINE Places(const Discs& discs, const Discs::List& list, int sum) {
    const int count = list.count;
    for (int i = 0; i < count; ++i) {
      const int place = list.places[i];
      across[i] = discs.column[place];
      up[0][i] = discs.row[place];
      radius[i] = discs.radius[place];
      amount[i] = discs.amounts[sum][place];
    }
    for (int i = 0; i < count; ++i) {
      // The exponent of this ratio is the level.
      const double ratio = radius[i] / leastDepositRadius;
      std::int64_t bits = 0;
      std::memcpy(&bits, &ratio, sizeof bits);
      const auto exponent = static_cast<std::int64_t>(static_cast<std::uint64_t>(bits) >> 52) - 1023;
      bits = (1023 - exponent) << 52;
      double perCell = 0;
      std::memcpy(&perCell, &bits, sizeof bits);

      level[i] = static_cast<int>(exponent);
      radius[i] = Stencils::placeOf(ratio * perCell);
      const double x = (across[i] - 0.5) * perCell + (Deposits::margin - 1);
      const double y = (up[0][i] - 0.5) * perCell + (Deposits::margin - 1);
      column[i] = static_cast<int>(x);
      row[i] = static_cast<int>(y);
      across[i] = x - column[i];
      const double rise = y - row[i];
      for (int node = 0; node < 4; ++node) {
        up[node][i] =
            spline[node][0] + rise * (spline[node][1] + rise * (spline[node][2] + rise * spline[node][3]));
      }
    }
  }
};

}  // namespace

void deposit(Deposits& deposits, const Stencils& stencils, const Discs& discs, const Discs::List& list,
             int sum) {
  const Places places(discs, list, sum);
  std::array<double*, Discs::most> starts;
  for (int i = 0; i < list.count; ++i) {
    const auto column = static_cast<unsigned>(places.column[i]), row = static_cast<unsigned>(places.row[i]);
    starts[i] =
        deposits.plotAt(places.level[i], static_cast<int>(column / Deposits::plotSide),
                        static_cast<int>(row / Deposits::plotSide)) +
        std::size_t{row % Deposits::plotSide * Deposits::rowLength + column % Deposits::plotSide * radii};
  }
  alignas(64) std::array<std::array<double, span>, 4> ofNode;
  alignas(64) std::array<std::array<double, span>, radii> ofRadius;
  for (int lane = 0; lane < span; ++lane) {
    for (int power = 0; power < 4; ++power) {
      ofNode[power][lane] = spline[lane / radii][power];
    }
    for (int power = 0; power < radii; ++power) {
      ofRadius[power][lane] = stencils.shares[lane % radii][power];
    }
  }
  const hn::CappedTag<double, 8> d;
  const auto polynomial = [d](const auto& terms, int lane, double x) HWY_ATTR {
    auto sum = hn::Load(d, &terms.back()[lane]);
    for (int power = static_cast<int>(terms.size()) - 2; power >= 0; --power) {
      sum = hn::MulAdd(sum, hn::Set(d, x), hn::Load(d, &terms[power][lane]));
    }
    return sum;
  };
  for (int i = 0; i < list.count; ++i) {
    for (int lane = 0; lane < span; lane += hn::Lanes(d)) {
      const auto shares = polynomial(ofNode, lane, places.across[i]) *
                          polynomial(ofRadius, lane, places.radius[i]) * hn::Set(d, places.amount[i]);
      double* at = starts[i] + lane;
      for (int row = 0; row < 4; ++row, at += Deposits::rowLength) {
        hn::StoreU(hn::MulAdd(shares, hn::Set(d, places.up[row][i]), hn::LoadU(d, at)), d, at);
      }
    }
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(deposit);

Deposits::Deposits(int width, int height) {
  const Pyramid pyramid(width, height);
  const auto plotsIn = [](int nodes) { return (nodes + 2 * margin + plotSide - 1) / plotSide; };
  for (int level = 0; level < pyramid.levels(); ++level) {
    plots_.emplace_back(plotsIn(Pyramid::nodesIn(width, level)), plotsIn(Pyramid::nodesIn(height, level)));
  }
}

void Deposits::add(const Stencils& stencils, const Discs& discs, const Discs::List& list, int sum) {
  HWY_DYNAMIC_DISPATCH(deposit)(*this, stencils, discs, list, sum);
}

double* Deposits::newPlot() {
  // Enough to fill a few large pages.
  constexpr int plotsInStore = 200;
  if (stores_.empty() || used_ == plotsInStore) {
    stores_.emplace_back(plotLength, plotsInStore);
    used_ = 0;
  }
  return stores_.back()[used_++];
}

}  // namespace sph
#endif
