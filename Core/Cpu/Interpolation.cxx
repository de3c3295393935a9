#include "Core/Cpu/Interpolation.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Interpolation.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using RowTag = hn::CappedTag<float, paneWidth>;
using RowVector = hn::Vec<RowTag>;

/// A group of values, and then their slopes.
constexpr int groupWidth = 2 * readingGroup;
using Group = RowVector[groupWidth];

/// One row of rays, at the columns of one vector of pixels.
HWY_INLINE void alongRow(const Patch& patch, int row, int channel, int reading, std::size_t x,
                         Group& result) {
  const RowTag d;
  Group sums;
  HWY_UNROLL(8)
  for (RowVector& sum : sums) {
    sum = hn::Zero(d);
  }
  for (int i = patch.rowStarts[row]; i < patch.rowStarts[row + 1]; ++i) {
    const auto weight = hn::Load(d, &patch.columnWeights[patch.rays[i].column][x]);
    const StoredReadings& ray = patch.rays[i].channels[channel];
    const float *value = &ray.value[reading], *slope = &ray.slope[reading];
    HWY_UNROLL(4)
    for (int k = 0; k < readingGroup; ++k) {
      sums[k] = hn::MulAdd(weight, hn::Set(d, value[k]), sums[k]);
      sums[readingGroup + k] = hn::MulAdd(weight, hn::Set(d, slope[k]), sums[readingGroup + k]);
    }
  }
  HWY_UNROLL(8)
  for (int k = 0; k < groupWidth; ++k) {
    result[k] = sums[k];
  }
}

/// `count` of the slab's own readings from `first`, rounded up to whole groups.
template <bool Adds, int Taps>
void acrossRaysWith(const Patch& patch, int channel, int first, int count, PaneReading* out) {
  const RowTag d;
  const hn::RebindToUnsigned<RowTag> bits;
  Group rows[Patch::mostRows];
  for (int done = 0; done < count; done += readingGroup, out += readingGroup) {
    for (std::size_t x = 0; x < paneWidth; x += hn::Lanes(d)) {
      for (int row = 0; row < patch.rows; ++row) {
        alongRow(patch, row, channel, first + done, x, rows[row]);
      }
      for (int y = 0; y < paneHeight; ++y) {
        const Stencil stencil = patch.rowStencils[y];
        const std::size_t pixel = y * paneWidth + x;
        HWY_UNROLL(4)
        for (int k = 0; k < readingGroup; ++k) {
          const int reading = first + done + k;
          const auto present =
              hn::RebindMask(d, hn::TestBit(hn::Load(bits, &patch.present[reading / 32][pixel]),
                                            hn::Set(bits, 1U << reading % 32)));
          HWY_UNROLL(2)
          for (int slopes = 0; slopes < 2; ++slopes) {
            const int item = k + slopes * readingGroup;
            auto sum = hn::Set(d, stencil.weights[0]) * rows[stencil.first][item];
            HWY_UNROLL(8)
            for (int tap = 1; tap < Taps; ++tap) {
              sum = hn::MulAdd(hn::Set(d, stencil.weights[tap]), rows[stencil.first + tap][item], sum);
            }
            sum = Taps > 1 ? hn::IfThenElseZero(present, sum) : sum;
            float* target = &(slopes == 0 ? out[k].value : out[k].slope)[pixel];
            hn::Store(Adds ? sum + hn::Load(d, target) : sum, d, target);
          }
        }
      }
    }
  }
}

template <bool Adds>
void acrossRays(const Patch& patch, int channel, int first, int count, PaneReading* out) {
  (patch.taps == 1 ? acrossRaysWith<Adds, 1> : acrossRaysWith<Adds, stencilTaps>)(patch, channel, first,
                                                                                  count, out);
}

/// Reads the cubic between two readings at `x`, for steps of the given length.
template <Combine How>
void between(const PaneReading& from, const PaneReading& to, float x, float length, float scale,
             PaneReading& out) {
  const RowTag d;
  const float y = 1 - x;
  const auto valueByChange = hn::Set(d, scale * x * x * (3 - 2 * x)), valueByStart = hn::Set(d, scale);
  const auto valueByFrom = hn::Set(d, scale * x * y * y), valueByTo = hn::Set(d, -scale * x * x * y);
  const float rate = scale * length;
  const auto slopeByChange = hn::Set(d, rate * 6 * x * y);
  const auto slopeByFrom = hn::Set(d, rate * y * (1 - 3 * x)), slopeByTo = hn::Set(d, rate * x * (3 * x - 2));
  for (std::size_t i = 0; i < panePixels; i += hn::Lanes(d)) {
    const auto start = hn::Load(d, &from.value[i]), change = hn::Load(d, &to.value[i]) - start;
    const auto fromSlope = hn::Load(d, &from.slope[i]), toSlope = hn::Load(d, &to.slope[i]);
    const auto oldValue = How == Combine::Replace ? hn::Zero(d) : hn::Load(d, &out.value[i]);
    const auto oldSlope = How == Combine::Replace ? hn::Zero(d) : hn::Load(d, &out.slope[i]);
    auto value = hn::MulAdd(valueByChange, change, valueByStart * start);
    value = hn::MulAdd(valueByFrom, fromSlope, hn::MulAdd(valueByTo, toSlope, value));
    const auto slope =
        hn::MulAdd(slopeByFrom, fromSlope, hn::MulAdd(slopeByTo, toSlope, slopeByChange * change));
    if constexpr (How == Combine::Greatest) {
      hn::Store(hn::Max(value, oldValue), d, &out.value[i]);
      hn::Store(hn::IfThenElse(value > oldValue, slope, oldSlope), d, &out.slope[i]);
    } else {
      hn::Store(How == Combine::Add ? value + oldValue : value, d, &out.value[i]);
      hn::Store(How == Combine::Add ? slope + oldSlope : slope, d, &out.slope[i]);
    }
  }
}

void interpolate(const Patch& patch, int channel, const Steps& steps, float scale, Combine combine,
                 PaneReadings& readings) {
  const int first = static_cast<int>(steps.start);
  if (steps.length == 1 && combine != Combine::Greatest) {
    (combine == Combine::Add ? acrossRays<true> : acrossRays<false>)(patch, channel, first, steps.count + 1,
                                                                     readings.data());
    return;
  }
  const double offset = steps.start - first;
  const int cells =
      std::clamp(static_cast<int>(std::ceil(offset + steps.count * steps.length)), 1, windowCells - first);
  PaneReadings own;
  acrossRays<false>(patch, channel, first, cells + 1, own.data());
  const auto read = combine == Combine::Replace ? between<Combine::Replace>
                    : combine == Combine::Add   ? between<Combine::Add>
                                                : between<Combine::Greatest>;
  for (int i = 0; i <= steps.count; ++i) {
    const double place = offset + i * steps.length;
    const int cell = std::min(static_cast<int>(place), cells - 1);
    read(own[cell], own[cell + 1], static_cast<float>(place - cell), static_cast<float>(steps.length), scale,
         readings[i]);
  }
}

std::uint64_t occupiedCells(const ChannelReadings& readings) {
  const RowTag d;
  std::uint64_t starts = 0;
  for (std::size_t i = 0; i < windowCells; i += hn::Lanes(d)) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, hn::Abs(hn::Load(d, &readings.value[i])) > hn::Zero(d), bits.data());
    starts |= std::uint64_t{bits[0] + 256U * bits[1]} << i;
  }
  return starts | starts >> 1 | std::uint64_t{readings.value[windowCells] != 0} << (windowCells - 1);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(interpolate);
HWY_EXPORT(occupiedCells);

void interpolate(const Patch& patch, int channel, const Steps& steps, float scale, Combine combine,
                 PaneReadings& readings) {
  HWY_DYNAMIC_DISPATCH(interpolate)(patch, channel, steps, scale, combine, readings);
}

std::uint64_t occupiedCells(const ChannelReadings& readings) {
  return HWY_DYNAMIC_DISPATCH(occupiedCells)(readings);
}

}  // namespace sph
#endif
