#include "Core/Cpu/CellLookups.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/CellLookups.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void prepareCells(const Classifier& classifier, const ChannelReadings& field, float cellDepth,
                  CellLookups& cells) {
  const hn::CappedTag<float, 16> d;
  const hn::RebindToSigned<decltype(d)> di;
  const TransferTable::Mapping& map = classifier.table().mapping();
  const int shift = static_cast<int>(map.shift);
  const auto low = hn::Set(d, map.low), high = hn::Set(d, map.high), scale = hn::Set(d, map.scale);

  struct Place {
    hn::Vec<decltype(d)> coordinate, inRow;
    hn::Vec<decltype(di)> row;
  };
  const auto placeOf = [&](hn::Vec<decltype(d)> value) HWY_ATTR {
    const auto coordinate = hn::MulAdd(value, scale, hn::Set(d, map.offset));
    const auto leading = hn::ShiftRightSame(hn::BitCast(di, hn::Min(hn::Max(coordinate, low), high)), shift);
    // The integer clamp keeps even a reading that is not a number inside the table.
    const auto row = hn::Min(hn::Max(leading - hn::Set(di, static_cast<int>(map.firstRow)), hn::Zero(di)),
                             hn::Set(di, static_cast<int>(classifier.table().rows().size()) - 1));
    return Place{coordinate, coordinate - hn::BitCast(d, hn::ShiftLeftSame(leading, shift)), row};
  };

  std::uint64_t visibleCells = 0;
  for (int i = 0; i < windowCells; i += static_cast<int>(hn::Lanes(d))) {
    const auto start = hn::Load(d, &field.value[i]), end = hn::LoadU(d, &field.value[i + 1]);
    const auto bend = hn::Set(d, 0.25F) * hn::Max(hn::Abs(hn::Load(d, &field.slope[i]) - (end - start)),
                                                  hn::Abs(hn::LoadU(d, &field.slope[i + 1]) - (end - start)));
    const auto visible = hn::Max(hn::Abs(start), hn::Abs(end)) + bend > hn::Set(d, classifier.clearRadius());
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, visible, bits.data());
    visibleCells |= std::uint64_t{bits[0] + 256U * bits[1]} << i;

    const auto depth = hn::IfThenElseZero(visible, hn::Set(d, cellDepth)),
               halfDepth = hn::Set(d, 0.5F) * depth;
    const Place from = placeOf(start), to = placeOf(end);
    const auto change = to.coordinate - from.coordinate;
    const auto close =
        hn::Or(hn::RebindMask(d, from.row == to.row),
               hn::Abs(change) <= hn::Set(d, map.rowWidth) * hn::Max(hn::Abs(to.coordinate), low));
    const auto weight = hn::IfThenZeroElse(close, depth / change);
    hn::Store(from.row, di, &cells.row[i]);
    hn::StoreU(to.row, di, &cells.row[i + 1]);
    hn::Store(weight, d, &cells.integralWeight[i]);
    hn::Store(hn::IfThenElse(close, halfDepth, hn::Neg(from.inRow * weight)), d, &cells.fromWeight[i]);
    hn::Store(hn::IfThenElse(close, halfDepth, to.inRow * weight), d, &cells.toWeight[i]);

    const auto stray = bend * scale, top = hn::Max(from.coordinate, to.coordinate);
    const auto inTable = hn::And(top + stray >= low, hn::Min(from.coordinate, to.coordinate) - stray <= high);
    const auto curved =
        hn::And(hn::And(visible, inTable), stray > hn::Set(d, map.bendTolerance) * hn::Max(top, low));
    hn::Store(hn::IfThenElseZero(curved, hn::Set(d, 1)), d, &cells.curved[i]);
  }
  cells.first = visibleCells == 0 ? 0 : __builtin_ctzll(visibleCells);
  cells.last = visibleCells == 0 ? 0 : windowCells - __builtin_clzll(visibleCells);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(prepareCells);

void prepareCells(const Classifier& classifier, const ChannelReadings& field, float cellDepth,
                  CellLookups& cells) {
  HWY_DYNAMIC_DISPATCH(prepareCells)(classifier, field, cellDepth, cells);
}

}  // namespace sph
#endif
