// Cubics, colours and table look-ups for a vector of neighbouring pixels.
// Highway includes this once for each instruction set.
#if defined(SPH_PIXEL_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SPH_PIXEL_LANES_INL_H
#undef SPH_PIXEL_LANES_INL_H
#else
#define SPH_PIXEL_LANES_INL_H
#endif

#include <hwy/highway.h>

#include "Core/Cpu/Stretch.h"
#include "Core/Cpu/VectorOps-inl.h"
#include "Core/Trace/TransferTable.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {

using PixelTag = hn::CappedTag<float, paneWidth>;
using Real = hn::Vec<PixelTag>;
using Flags = hn::Mask<PixelTag>;

HWY_INLINE Real all(float number) {
  return hn::Set(PixelTag(), number);
}
HWY_INLINE bool none(Flags flags) {
  return hn::AllFalse(PixelTag(), flags);
}
HWY_INLINE Real load(const PerPixel& numbers, std::size_t first) {
  return hn::Load(PixelTag(), &numbers[first]);
}
HWY_INLINE Real mix(Real from, Real to, Real share) {
  return hn::MulAdd(to - from, share, from);
}

/// The cubic that has a channel's value and slope at both ends of a step, over 0 to 1.
struct Cubic {
  HWY_INLINE Cubic(const PaneReading* ends, std::size_t first)
      : c0(load(ends[0].value, first)), c1(load(ends[0].slope, first)), end(load(ends[1].value, first)) {
    const Real change = end - c0, early = c1 - change, late = load(ends[1].slope, first) - change;
    c3 = early + late;
    c2 = hn::Neg(early + c3);
    bend = all(0.25F) * hn::Max(hn::Abs(early), hn::Abs(late));
  }

  HWY_INLINE Real operator()(Real x) const {
    return hn::MulAdd(x, hn::MulAdd(x, hn::MulAdd(x, c3, c2), c1), c0);
  }
  HWY_INLINE Real slope(Real x) const { return hn::MulAdd(x, hn::MulAdd(all(3) * x, c3, c2 + c2), c1); }

  Real c0, c1, c2, c3, end;
  Real bend;  ///< a bound on how far it strays from the straight line between its ends
};

struct Colour {
  Real rgba[4];

  template <typename Function>
  static HWY_INLINE Colour of(const Function& function) {
    return {{function(0), function(1), function(2), function(3)}};
  }
  HWY_INLINE Colour operator*(Real factor) const {
    return of([&](int c) SPH_LAMBDA { return rgba[c] * factor; });
  }
};

/// `TransferTable::Probe` in each lane.
struct Probe {
  Real coordinate;
  Real rowStart;
  Colour integral, mean;
};

/// Look-ups in a `TransferTable`.
class TableLanes {
public:
  explicit TableLanes(const TransferTable& table)
      : map(table.mapping()),
        rows_(reinterpret_cast<const float*>(table.rows().data())),
        lastRow_(static_cast<int>(table.rows().size()) - 1) {}

  HWY_INLINE Real coordinate(Real reading) const {
    return hn::MulAdd(reading, all(map.scale), all(map.offset));
  }

  HWY_INLINE Probe probe(Real reading) const {
    const PixelTag d;
    const hn::RebindToSigned<PixelTag> di;
    const int shift = static_cast<int>(map.shift);
    Probe result;
    result.coordinate = coordinate(reading);
    const Real inside = hn::Min(hn::Max(result.coordinate, all(map.low)), all(map.high));
    const auto leading = hn::ShiftRightSame(hn::BitCast(di, inside), shift);
    // The integer clamp keeps even a reading that is not a number inside the table.
    const auto row = hn::Min(hn::Max(leading - hn::Set(di, static_cast<int>(map.firstRow)), hn::Zero(di)),
                             hn::Set(di, lastRow_));
    static_assert(sizeof(TransferTable::Row) == sizeof(float) << 3);
    alignas(64) std::int32_t offsets[paneWidth];
    hn::Store(hn::ShiftLeft<3>(row), di, offsets);
    Real columns[8];
    gatherRowsOfEight(d, rows_, offsets, columns);
    result.rowStart = hn::BitCast(d, hn::ShiftLeftSame(leading, shift));
    const Real inRow = result.coordinate - result.rowStart;
    result.mean = Colour::of([&](int c) SPH_LAMBDA { return columns[4 + c]; });
    result.integral =
        Colour::of([&](int c) SPH_LAMBDA { return hn::MulAdd(columns[4 + c], inRow, columns[c]); });
    return result;
  }

  /// `factor` times the mean of the function while the field runs linearly from one probe to another.
  HWY_INLINE Colour mean(const Probe& from, const Probe& to, Real factor) const {
    const Real change = to.coordinate - from.coordinate;
    const Flags close =
        hn::Or(from.rowStart == to.rowStart,
               hn::Abs(change) <= all(map.rowWidth) * hn::Max(hn::Abs(to.coordinate), all(map.low)));
    const Real weight = factor / hn::IfThenElse(close, all(2), change);
    return Colour::of([&](int c) SPH_LAMBDA {
      return weight * hn::IfThenElse(close, from.mean.rgba[c] + to.mean.rgba[c],
                                     to.integral.rgba[c] - from.integral.rgba[c]);
    });
  }

  const TransferTable::Mapping map;

private:
  const float* rows_;
  int lastRow_;
};

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
