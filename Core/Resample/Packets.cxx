#include "Core/Resample/Packets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Resample/Packets.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

#include "Core/Columns/ProfileLookup-inl.h"
#include "Core/Cpu/VectorOps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace {

using Tag = hn::CappedTag<float, packetSize>;
using Floats = hn::Vec<Tag>;
using Lookup = ProfileLookup<Tag, formOfKernels>;
using Triple = std::array<Floats, 3>;

constexpr int lanes = hn::MaxLanes(Tag()), atOnce = Lookup::atOnce;
constexpr int groupSize = 16 * packetSize;
/// So many particles' weights stay in the first-level cache.
constexpr int runSize = 128;

HWY_INLINE Floats all(float number) {
  return hn::Set(Tag(), number);
}

/// Keeps the supports that reach the box around the points [first, last), and pads them with distant ones.
HWY_INLINE void cull(const Batch& batch, int first, int last, const Supports& from, Supports& kept) {
  Triple middle, half;
  for (int axis = 0; axis < 3; ++axis) {
    const float* places = batch.positions[axis].data();
    Floats low = hn::Load(Tag(), places + first), high = low;
    for (int point = first + lanes; point < last; point += lanes) {
      low = hn::Min(low, hn::Load(Tag(), places + point));
      high = hn::Max(high, hn::Load(Tag(), places + point));
    }
    low = hn::MinOfLanes(Tag(), low);
    half[axis] = all(0.5F) * (hn::MaxOfLanes(Tag(), high) - low);
    middle[axis] = low + half[axis];
  }
  const hn::RebindToSigned<Tag> di;
  int count = 0;
  for (int i = 0, end = from.count; i < end; i += lanes) {
    const Floats scale = hn::LoadU(Tag(), &from.scales[i]);
    Triple centre;
    Floats squared = all(0);
    for (int axis = 0; axis < 3; ++axis) {
      centre[axis] = hn::LoadU(Tag(), &from.centres[axis][i]);
      const Floats apart = hn::Abs(hn::MulSub(middle[axis], scale, centre[axis]));
      const Floats gap = hn::Max(hn::NegMulAdd(half[axis], scale, apart), all(0));
      squared = hn::MulAdd(gap, gap, squared);
    }
    const Packer<Tag> packer(hn::And(squared < all(1), hn::FirstN(Tag(), std::min(end - i, lanes))));
    for (int axis = 0; axis < 3; ++axis) {
      packer.store(centre[axis], &kept.centres[axis][count]);
    }
    packer.store(scale, &kept.scales[count]);
    const Floats numbers = packer.packed(hn::BitCast(Tag(), hn::LoadU(di, &from.numbers[i])));
    hn::StoreU(hn::BitCast(di, numbers), di, &kept.numbers[count]);
    count += static_cast<int>(packer.count());
  }
  kept.count = count;
  for (int i = count; i < count + atOnce; ++i) {
    kept.centres[0][i] = kept.centres[1][i] = kept.centres[2][i] = 2;
    kept.scales[i] = 0;
    kept.numbers[i] = 0;
  }
}

HWY_INLINE Floats offsetOf(const Triple& points, const Supports& supports, int index, int axis) {
  return hn::MulSub(points[axis], all(supports.scales[index]), all(supports.centres[axis][index]));
}

/// A profile of the supports [first, last) at some points.
HWY_INLINE void weigh(const Lookup& profile, const Triple& points, const Supports& supports, int first,
                      int last, Floats* weights) {
  for (int i = first; i < last; i += atOnce) {
    Lookup::Vectors squares;
    for (int k = 0; k < atOnce; ++k) {
      const Floats x = offsetOf(points, supports, i + k, 0), y = offsetOf(points, supports, i + k, 1),
                   z = offsetOf(points, supports, i + k, 2);
      squares[k] = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
    }
    const Lookup::Vectors values = profile(squares);
    for (int k = 0; k < atOnce; ++k) {
      *weights++ = hn::IfThenElseZero(squares[k] < all(1), values[k]);
    }
  }
}

/// Adds to `sums` the `term` of each of the supports [first, last), times its amount.
template <typename Term>
HWY_INLINE void addUp(const Supports& supports, int first, int last, const float* amounts, const Term& term,
                      float* sums) {
  Lookup::Vectors parts{hn::LoadU(Tag(), sums), all(0), all(0), all(0)};
  for (int i = first; i < last; i += atOnce) {
    for (int k = 0; k < atOnce; ++k) {
      parts[k] = hn::MulAdd(term(i + k), all(amounts[supports.numbers[i + k]]), parts[k]);
    }
  }
  hn::StoreU((parts[0] + parts[1]) + (parts[2] + parts[3]), Tag(), sums);
}

/// For the vector of points from `point` on.
HWY_INLINE void sumAt(const Lookup& kernel, const Lookup* slopes, int point, Batch& batch) {
  const Supports& supports = batch.ofPacket;
  const std::size_t plain = batch.amounts.size() - (slopes != nullptr ? 1 : 0);
  Triple points;
  for (int axis = 0; axis < 3; ++axis) {
    points[axis] = hn::Load(Tag(), &batch.positions[axis][point]);
  }
  for (auto& sums : batch.sums) {
    hn::StoreU(all(0), Tag(), &sums[point]);
  }
  std::array<Floats, runSize> weights;
  for (int first = 0; first < supports.count; first += runSize) {
    const int last = std::min(first + runSize, supports.count);
    weigh(kernel, points, supports, first, last, weights.data());
    const auto weight = [&](int i) HWY_ATTR { return weights[i - first]; };
    for (std::size_t summand = 0; summand < plain; ++summand) {
      addUp(supports, first, last, batch.amounts[summand].data(), weight, &batch.sums[summand][point]);
    }
    if (slopes != nullptr) {
      weigh(*slopes, points, supports, first, last, weights.data());
      for (int axis = 0; axis < 3; ++axis) {
        const auto term = [&](int i) HWY_ATTR { return weight(i) * offsetOf(points, supports, i, axis); };
        addUp(supports, first, last, batch.amounts[plain].data(), term, &batch.sums[plain + axis][point]);
      }
    }
  }
}

}  // namespace

void sumPackets(const RadialProfile& kernel, const RadialProfile* slopes, Batch& batch) {
  const Lookup ofKernel(kernel), ofSlopes(slopes != nullptr ? *slopes : kernel);
  for (int group = 0; group < batch.points; group += groupSize) {
    const int end = std::min(group + groupSize, batch.points);
    cull(batch, group, end, batch.supports, batch.ofGroup);
    for (int packet = group; packet < end; packet += packetSize) {
      cull(batch, packet, packet + packetSize, batch.ofGroup, batch.ofPacket);
      for (int point = packet; point < packet + packetSize; point += lanes) {
        sumAt(ofKernel, slopes != nullptr ? &ofSlopes : nullptr, point, batch);
      }
    }
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(sumPackets);

void sumPackets(const RadialProfile& kernel, const RadialProfile* slopes, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(sumPackets)(kernel, slopes, batch);
}

}  // namespace sph
#endif
