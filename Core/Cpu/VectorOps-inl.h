// Vector operations that Highway lacks, or offers only with checks that the sweep does not need.
// Highway includes this once for each instruction set.
#if defined(SPH_VECTOR_OPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SPH_VECTOR_OPS_INL_H
#undef SPH_VECTOR_OPS_INL_H
#else
#define SPH_VECTOR_OPS_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "Core/Platform/Compiler.h"

// For a lambda that passes vectors, which a call would move through memory.
#undef SPH_LAMBDA
#define SPH_LAMBDA HWY_ATTR SPH_ALWAYS_INLINE

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// For full vectors of floats that are known to fit.
template <typename Floats>
HWY_INLINE auto nearestIntegers(Floats floats) {
#if HWY_TARGET == HWY_AVX3
  return hn::Vec512<std::int32_t>{_mm512_cvtps_epi32(floats.raw)};
#elif HWY_TARGET == HWY_AVX2
  return hn::Vec256<std::int32_t>{_mm256_cvtps_epi32(floats.raw)};
#else
  return hn::ConvertTo(hn::RebindToSigned<hn::DFromV<Floats> >(), hn::Round(floats));
#endif
}

/// Loads floats, and rounds them to unsigned words of 32 or 64 bits in two's complement.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> nearestWords(Tag d, const float* numbers) {
  const auto floats = hn::Load(hn::Rebind<float, Tag>(), numbers);
  if constexpr (sizeof(hn::TFromD<Tag>) == 4) {
    return hn::BitCast(d, nearestIntegers(floats));
  } else {
#if HWY_TARGET == HWY_AVX3
    return hn::Vec<Tag>{_mm512_cvtps_epi64(floats.raw)};
#else
    // Adding a large number rounds to its last place, and leaves the multiple of that in the lowest bits.
    // The upper half is offset so that it cancels the exponent of the lower one.
    const hn::RebindToFloat<Tag> real;
    constexpr double forLower = 0x1.8p52, forUpper = 0x1.8p84 - 0x43380000p32;
    const auto number = hn::PromoteTo(real, floats), upper = number + hn::Set(real, forUpper);
    const auto lower = number + (hn::Set(real, forUpper + forLower) - upper);
    return hn::ShiftLeft<32>(hn::BitCast(d, upper)) + hn::BitCast(d, lower);
#endif
  }
}

/// The product of words with words that hold signed numbers of 32 bits.
template <typename Words>
HWY_INLINE Words timesNarrow(Words words, Words narrow) {
#if HWY_TARGET != HWY_AVX3 && HWY_TARGET != HWY_SCALAR
  if constexpr (sizeof(hn::TFromV<Words>) == 8) {
    const hn::DFromV<Words> d;
    const hn::Repartition<std::int32_t, decltype(d)> halves;
    // The lower half is taken as signed, and so borrows from the upper one.
    const auto lower = hn::MulEven(hn::BitCast(halves, words), hn::BitCast(halves, narrow));
    const auto upper =
        hn::BitCast(halves, words + hn::Set(d, 1U << 31)) * hn::BitCast(halves, hn::ShiftLeft<32>(narrow));
    return hn::BitCast(d, lower) + hn::BitCast(d, upper);
  }
#endif
  return words * narrow;
}

/// Moves the chosen lanes of vectors to the front, and leaves anything behind them.
template <typename Tag>
class Packer {
public:
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_SCALAR
  HWY_INLINE explicit Packer(hn::Mask<Tag> chosen) : chosen_(chosen) {}
  HWY_INLINE hn::Vec<Tag> packed(hn::Vec<Tag> lanes) const {
    return hn::Compress(lanes, chosen_);
  }
#else
  static_assert(hn::MaxLanes(Tag()) <= 8, "The table of orders is for masks of one byte.");
  // With GCC, Highway's `Compress` copies its table to the stack on every call.
  HWY_INLINE explicit Packer(hn::Mask<Tag> chosen) : chosen_(chosen) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Tag(), chosen, bits.data());
    const hn::RebindToSigned<Tag> di;
    order_ = hn::IndicesFromVec(
        Tag(), hn::PromoteTo(di, hn::LoadU(hn::Rebind<std::uint8_t, Tag>(), orders[bits[0]].data())));
  }
  HWY_INLINE hn::Vec<Tag> packed(hn::Vec<Tag> lanes) const {
    return hn::TableLookupLanes(lanes, order_);
  }
#endif
  HWY_INLINE void store(hn::Vec<Tag> lanes, float* to) const {
    hn::StoreU(packed(lanes), Tag(), to);
  }
  HWY_INLINE std::size_t count() const {
    return hn::CountTrue(Tag(), chosen_);
  }

private:
  /// The places of the bits that are set in each byte.
  static constexpr auto orders = [] {
    std::array<std::array<std::uint8_t, 8>, 256> places{};
    for (int bits = 0; bits < 256; ++bits) {
      for (int bit = 0, count = 0; bit < 8; ++bit) {
        if ((bits >> bit & 1) != 0) {
          places[bits][count++] = static_cast<std::uint8_t>(bit);
        }
      }
    }
    return places;
  }();

  hn::Mask<Tag> chosen_;
  decltype(hn::SetTableIndices(Tag(), static_cast<const std::int32_t*>(nullptr))) order_{};
};

#if HWY_TARGET != HWY_SCALAR
/// Fills each four lanes from `base` plus every fourth offset.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> loadFours(Tag d, const float* base, const std::int32_t* offsets) {
  if constexpr (hn::MaxLanes(Tag()) <= 4) {
    return hn::LoadU(d, base + *offsets);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(d, loadFours(half, base, offsets + hn::Lanes(half)), loadFours(half, base, offsets));
  }
}
#endif

/// Sets lane i of `columns[c]` to `base[offsets[i] + c]` for c below 4. This beats four gathers.
template <typename Tag>
HWY_INLINE void gatherGroups(Tag d, const float* base, const std::int32_t* offsets, hn::Vec<Tag>* columns) {
#if HWY_TARGET == HWY_SCALAR
  for (int c = 0; c < 4; ++c) {
    columns[c] = hn::Set(d, base[*offsets + c]);
  }
#else
  const auto row0 = loadFours(d, base, offsets), row1 = loadFours(d, base, offsets + 1);
  const auto row2 = loadFours(d, base, offsets + 2), row3 = loadFours(d, base, offsets + 3);
  const auto evenLow = hn::InterleaveLower(d, row0, row2), evenHigh = hn::InterleaveUpper(d, row0, row2);
  const auto oddLow = hn::InterleaveLower(d, row1, row3), oddHigh = hn::InterleaveUpper(d, row1, row3);
  columns[0] = hn::InterleaveLower(d, evenLow, oddLow);
  columns[1] = hn::InterleaveUpper(d, evenLow, oddLow);
  columns[2] = hn::InterleaveLower(d, evenHigh, oddHigh);
  columns[3] = hn::InterleaveUpper(d, evenHigh, oddHigh);
#endif
}

/// The same for c below 8, and a whole vector.
template <typename Tag>
HWY_INLINE void gatherRowsOfEight(Tag d, const float* base, const std::int32_t* offsets,
                                  hn::Vec<Tag>* columns) {
#if HWY_TARGET == HWY_AVX3
  // Whole rows take half as many loads, and permutations from two sources put them in order.
  __m512 rows[8], pairs[8], quads[8];
  for (int i = 0; i < 8; ++i) {
    const int lane = i / 4 * 8 + i % 4;
    rows[i] = _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(base + offsets[lane])),
                                 _mm256_loadu_ps(base + offsets[lane + 4]), 1);
  }
  for (int i = 0; i < 8; i += 2) {
    pairs[i] = _mm512_maskz_unpacklo_ps(0xFFFF, rows[i], rows[i + 1]);
    pairs[i + 1] = _mm512_maskz_unpackhi_ps(0xFFFF, rows[i], rows[i + 1]);
  }
  for (int i = 0; i < 8; i += 2) {
    const int first = i / 4 * 4 + i / 2 % 2;
    quads[i] = _mm512_shuffle_ps(pairs[first], pairs[first + 2], 0x44);
    quads[i + 1] = _mm512_shuffle_ps(pairs[first], pairs[first + 2], 0xEE);
  }
  for (int c = 0; c < 4; ++c) {
    columns[c].raw = _mm512_maskz_shuffle_f32x4(0xFFFF, quads[c], quads[c + 4], 0x88);
    columns[c + 4].raw = _mm512_maskz_shuffle_f32x4(0xFFFF, quads[c], quads[c + 4], 0xDD);
  }
  static_cast<void>(d);
#else
  gatherGroups(d, base, offsets, columns);
  gatherGroups(d, base + 4, offsets, columns + 4);
#endif
}

/// Writes lane i of `columns[c]` to `groups[4 * i + c]` for c below 4.
template <typename Tag>
HWY_INLINE void storeGroups(Tag d, const hn::Vec<Tag>* columns, hn::TFromD<Tag>* groups) {
#if HWY_TARGET == HWY_AVX3
  if constexpr (sizeof(*groups) == 8) {
    // Permutations from two sources need 8 shuffles in place of 12.
    const auto mix = [](__m512i a, __m512i order, __m512i b)
                         HWY_ATTR { return _mm512_permutex2var_epi64(a, order, b); };
    const __m512i lanes[] = {_mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11),
                             _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15)};
    for (int half = 0; half < 2; ++half) {
      const __m512i low = mix(columns[0].raw, lanes[half], columns[1].raw);
      const __m512i high = mix(columns[2].raw, lanes[half], columns[3].raw);
      _mm512_store_si512(groups + 16 * half, mix(low, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), high));
      _mm512_store_si512(groups + 16 * half + 8,
                         mix(low, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), high));
    }
    return;
  }
#endif
  hn::StoreInterleaved4(columns[0], columns[1], columns[2], columns[3], d, groups);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
