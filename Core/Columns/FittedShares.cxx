#include "Core/Columns/FittedShares.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Columns/FittedShares.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

constexpr int products = FittedShares::products;

/// The shares of some discs in `Side` columns or rows each, one disc after the other.
template <int Side>
struct Marginals {
  static constexpr int length = 64, discs = length / Side;

  alignas(64) std::array<std::array<double, length>, products> shares;
  std::array<double, length> squaredGaps;  ///< between a disc's centre and a cell, in radii
  std::array<int, discs> firsts;           ///< of the cells

  HWY_INLINE void find(const FittedShares& fit, const Discs::Row& centres, const Discs::Row& radii,
                       double stretch, const int* places, int count) {
    alignas(64) std::array<double, length> borders;  // the upper ones
    for (int disc = 0; disc < discs; ++disc) {
      const int place = places[std::min(disc, count - 1)];
      // A disc that is too small to change a sum still has a cell on each side of a border.
      const double radius = std::max(stretch * radii[place], 1e-9), step = 1 / radius;
      firsts[disc] = static_cast<int>(centres[place] - radius + FittedShares::margin) - FittedShares::margin;
      const hn::CappedTag<double, Side> d;
      for (int cell = 0; cell < Side; cell += hn::Lanes(d)) {
        const auto upper =
            (hn::Iota(d, cell + 1) + hn::Set(d, firsts[disc] - centres[place])) * hn::Set(d, step);
        const auto gap = hn::Max(hn::Max(upper - hn::Set(d, step), hn::Neg(upper)), hn::Zero(d));
        hn::StoreU(hn::Min(upper, hn::Set(d, 1)), d, &borders[disc * Side + cell]);
        hn::StoreU(gap * gap, d, &squaredGaps[disc * Side + cell]);
      }
    }
    const hn::ScalableTag<double> d;
    alignas(64) std::array<std::array<double, length + squareSide>, products> below;
    for (int i = 0; i < length; i += hn::Lanes(d)) {
      const auto x = hn::LoadU(d, &borders[i]), squared = x * x;
      for (int product = 0; product < products; ++product) {
        auto sum = hn::Set(d, fit.polynomials[product].back());
        for (int term = FittedShares::terms - 2; term >= 0; --term) {
          sum = hn::MulAdd(sum, squared, hn::Set(d, fit.polynomials[product][term]));
        }
        hn::StoreU(sum * x, d, &below[product][squareSide + i]);
      }
    }
    // A disc's last border is its rim at 1, and the polynomials are odd. So they start at its negative.
    for (int product = 0; product < products; ++product) {
      below[product][squareSide - 1] = below[product].back();
      for (int i = 0; i < length; i += hn::Lanes(d)) {
        const auto previous = hn::LoadU(d, &below[product][squareSide + i - 1]);
        const hn::RebindToSigned<decltype(d)> di;
        const auto isFirst =
            hn::RebindMask(d, hn::And(hn::Iota(di, i), hn::Set(di, Side - 1)) == hn::Zero(di));
        hn::StoreU(hn::LoadU(d, &below[product][squareSide + i]) -
                       hn::IfThenElse(isFirst, hn::Neg(previous), previous),
                   d, &shares[product][i]);
      }
    }
  }
};

template <int Side, int Sums>
void addAs(const FittedShares& fit, const Discs& discs, const Discs::List& list, const Aspect& aspect,
           double perArea, std::array<Grid<double>, 2>& grids) {
  constexpr int used = std::min(Side, static_cast<int>(2 * leastDepositRadius) + 1);
  const hn::CappedTag<double, Side> d;
  using Doubles = hn::Vec<decltype(d)>;
  const std::ptrdiff_t stride = grids[0].stride();
  const std::array origins{grids[0][0], grids[Sums - 1][0]};
  const double squaredRim = 1 / (fit.core * fit.core);
  Marginals<Side> columns, rows;
  for (int first = 0; first < list.count; first += columns.discs) {
    const int count = std::min(columns.discs, list.count - first);
    columns.find(fit, discs.column, discs.radius, aspect.across, &list.places[first], count);
    rows.find(fit, discs.row, discs.radius, aspect.up, &list.places[first], count);
    for (int disc = 0; disc < count; ++disc) {
      const std::array amounts{hn::Set(d, discs.amounts[0][list.places[first + disc]]),
                               hn::Set(d, discs.amounts[Sums - 1][list.places[first + disc]])};
      for (int cell = 0; cell < used; cell += hn::Lanes(d)) {
        std::array<Doubles, products> across;
        for (int product = 0; product < products; ++product) {
          across[product] = hn::LoadU(d, &columns.shares[product][disc * Side + cell]) *
                            hn::Set(d, perArea * fit.factors[product]);
        }
        const Doubles room = hn::Set(d, squaredRim) - hn::LoadU(d, &columns.squaredGaps[disc * Side + cell]);
        std::ptrdiff_t offset = rows.firsts[disc] * stride + columns.firsts[disc] + cell;
        for (int row = disc * Side; row < disc * Side + used; ++row, offset += stride) {
          Doubles share = across[0] * hn::Set(d, rows.shares[0][row]);
          for (int product = 1; product < products; ++product) {
            share = hn::MulAdd(across[product], hn::Set(d, rows.shares[product][row]), share);
          }
          share = hn::IfThenElseZero(hn::Set(d, rows.squaredGaps[row]) < room, hn::Max(share, hn::Zero(d)));
          for (int sum = 0; sum < Sums; ++sum) {
            hn::StoreU(hn::MulAdd(share, amounts[sum], hn::LoadU(d, origins[sum] + offset)), d,
                       origins[sum] + offset);
          }
        }
      }
    }
  }
}

}  // namespace

void addFittedShares(const FittedShares& fit, const Discs& discs, const Discs::List& list, int size,
                     const Aspect& aspect, double perArea, std::array<Grid<double>, 2>& grids) {
  constexpr std::array<std::array<decltype(&addAs<4, 1>), 2>, 3> bySize{
      {{addAs<4, 1>, addAs<4, 2>}, {addAs<8, 1>, addAs<8, 2>}, {addAs<16, 1>, addAs<16, 2>}}};
  bySize[size][grids[1].empty() ? 0 : 1](fit, discs, list, aspect, perArea, grids);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(addFittedShares);

void FittedShares::add(const Discs& discs, const Discs::List& list, int size, const Aspect& aspect,
                       double perArea, std::array<Grid<double>, 2>& grids) const {
  HWY_DYNAMIC_DISPATCH(addFittedShares)(*this, discs, list, size, aspect, perArea, grids);
}

}  // namespace sph
#endif
