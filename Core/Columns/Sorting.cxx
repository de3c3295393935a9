#include "Core/Columns/Sorting.h"

#include "Core/Columns/Deposits.h"
#include "Core/Columns/FittedShares.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Columns/Sorting.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

using Tag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<Tag>;

HWY_INLINE Doubles all(double number) {
  return hn::Set(Tag(), number);
}

/// A bit for each lane.
HWY_INLINE std::uint64_t bitsOf(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Tag(), mask, bytes.data());
  return bytes[0];
}

/// A bit for each particle of a batch.
struct Chosen {
  std::array<std::uint64_t, Discs::most / 64> words{};

  HWY_INLINE void note(int first, hn::Mask<Tag> mask) { words[first / 64] |= bitsOf(mask) << first % 64; }
  HWY_INLINE void list(Discs::List& list) const {
    int count = 0;
    for (std::size_t word = 0; word < words.size(); ++word) {
      for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1) {
        list.places[count++] = static_cast<int>(64 * word + hwy::Num0BitsBelowLS1Bit_Nonzero64(rest));
      }
    }
    list.count = count;
  }
};

}  // namespace

void sortBatch(const Sorter& sorter, const ParticleSet::Batch& batch, int count, SortedBatch& sorted) {
  const ColumnView& view = sorter.view;
  const Doubles perColumn = all(1 / view.across), perRow = all(1 / view.up);
  const Doubles middleColumn = all(0.5 * view.width), middleRow = all(0.5 * view.height);
  std::array<Chosen, 3> small;
  Chosen deposited, others;
  Doubles left = all(view.width), bottom = all(view.height), right = all(-1), top = right;
  auto positive = hn::FirstN(Tag(), 0), negative = positive, zero = positive;
  for (int i = 0; i < count; i += hn::Lanes(Tag())) {
    const auto present = hn::FirstN(Tag(), count - i);
    const auto number = [&](int member) HWY_ATTR { return hn::LoadU(Tag(), &batch[member][i]); };
    Doubles weight = sorter.weight == ColumnWeight::Mass ? number(4) : number(4) / number(5);
    weight = sorter.weight == ColumnWeight::VolumeTimesOpacityValue ? weight * number(7) : weight;
    const Doubles amount = weight * number(6);
    hn::StoreU(amount, Tag(), &sorted.discs.amounts[0][i]);
    hn::StoreU(weight, Tag(), &sorted.discs.amounts[1][i]);
    positive = hn::Or(positive, hn::And(present, amount > all(0)));
    negative = hn::Or(negative, hn::And(present, amount < all(0)));
    zero = hn::Or(zero, hn::And(present, amount == all(0)));
    if (!sorter.hasDiscs) {
      others.note(i, present);
      continue;
    }

    const auto dotted = [](const Vector& v, Doubles x, Doubles y, Doubles z) HWY_ATTR {
      return hn::MulAdd(all(v.x), x, hn::MulAdd(all(v.y), y, all(v.z) * z));
    };
    const auto along = [&](int axis) HWY_ATTR {
      return dotted(view.axes[axis], number(0) - all(view.origin.x), number(1) - all(view.origin.y),
                    number(2) - all(view.origin.z));
    };
    const Doubles x = along(0), y = along(1), z = along(2), support = number(3);
    Doubles lowest = all(infinity);
    for (const ColumnView::Plane& plane : view.planes) {
      lowest = hn::Min(lowest, dotted(plane.normal, x, y, z) - all(plane.offset));
    }
    const Doubles column = (x - all(view.left)) * perColumn, row = (y - all(view.bottom)) * perRow;
    const Doubles radius = support * all(sorter.core) * hn::Max(perColumn, perRow);
    hn::StoreU(column, Tag(), &sorted.discs.column[i]);
    hn::StoreU(row, Tag(), &sorted.discs.row[i]);
    hn::StoreU(radius, Tag(), &sorted.discs.radius[i]);

    // Large particles also count in the margins of their lattices, as far as those have room.
    const Doubles beside =
        hn::Max(hn::Abs(column - middleColumn) - middleColumn, hn::Abs(row - middleRow) - middleRow);
    const auto isLarge = radius >= all(leastDepositRadius);
    const Doubles range = hn::IfThenElse(isLarge, radius * all(Deposits::furthest / (2 * leastDepositRadius)),
                                         radius + all(1e-9));
    const auto seen = hn::And(present, hn::And(beside<range, lowest> hn::Neg(support)));
    const auto whole = hn::And(seen, hn::And(lowest >= support, z + support <= all(sorter.leastDepth)));
    const auto isSmall = hn::And(whole, radius < all(sorter.greatestSmall));
    const auto isDeposited = hn::And(hn::And(whole, isLarge), radius < all(sorter.greatestDeposited));
    auto unlisted = isSmall;
    for (std::size_t size = 0; size < small.size(); ++size) {
      const auto fits = radius < all(FittedShares::greatestRadii[size]);
      small[size].note(i, hn::And(fits, unlisted));
      unlisted = hn::AndNot(fits, unlisted);
    }
    deposited.note(i, isDeposited);
    const auto isDisc = hn::Or(isSmall, isDeposited);
    others.note(i, hn::AndNot(isDisc, seen));
    const Doubles reach = support * hn::Max(perColumn, perRow);
    left = hn::IfThenElse(isDisc, hn::Min(left, column - reach), left);
    bottom = hn::IfThenElse(isDisc, hn::Min(bottom, row - reach), bottom);
    right = hn::IfThenElse(isDisc, hn::Max(right, column + reach), right);
    top = hn::IfThenElse(isDisc, hn::Max(top, row + reach), top);
  }
  for (std::size_t size = 0; size < small.size(); ++size) {
    small[size].list(sorted.small[size]);
  }
  sorted.cellsOfDiscs =
      sorter.cellsAround(hn::GetLane(hn::MinOfLanes(Tag(), left)), hn::GetLane(hn::MinOfLanes(Tag(), bottom)),
                         hn::GetLane(hn::MaxOfLanes(Tag(), right)), hn::GetLane(hn::MaxOfLanes(Tag(), top)));
  deposited.list(sorted.deposited);
  others.list(sorted.others);
  sorted.addsPositive |= !hn::AllFalse(Tag(), positive);
  sorted.addsNegative |= !hn::AllFalse(Tag(), negative);
  sorted.addsZero |= !hn::AllFalse(Tag(), zero);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(sortBatch);

Sorter::Sorter(const ColumnView& view, const ColumnRule& rule, double core, bool hasShares, int levels)
    : view(view),
      weight(rule.weight),
      core(core),
      aspect{std::min(1.0, view.up / view.across), std::min(1.0, view.across / view.up)},
      greatestSmall(hasShares ? leastDepositRadius : 0),
      greatestDeposited(std::ldexp(leastDepositRadius, levels) * (levels > 0 ? 1 - 1e-9 : 0)) {
  // A flatter disc would have too few nodes to its shorter radius.
  constexpr double leastAspect = 0.9;
  if (aspect.across * aspect.up < leastAspect) {
    greatestDeposited = 0;
  }
  // Such a shear moves no row by a millionth of a cell.
  hasDiscs = rule.isCrowded && !view.perspective && std::abs(view.shear) * view.height < 1e-6 * view.across;
  if (!view.depth.empty()) {
    leastDepth = view.nearest + *std::min_element(view.depth.begin(), view.depth.end()) * view.depthUnit;
  }
}

void Sorter::sort(const ParticleSet::Batch& batch, int count, SortedBatch& sorted) const {
  HWY_DYNAMIC_DISPATCH(sortBatch)(*this, batch, count, sorted);
}

}  // namespace sph
#endif
