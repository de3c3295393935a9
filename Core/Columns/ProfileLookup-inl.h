// Highway includes this once for each instruction set.
#if defined(SPH_PROFILE_LOOKUP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SPH_PROFILE_LOOKUP_INL_H
#undef SPH_PROFILE_LOOKUP_INL_H
#else
#define SPH_PROFILE_LOOKUP_INL_H
#endif

#include <hwy/highway.h>

#include "Core/Columns/RadialProfile.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// The table's value at `place` after `start`. It stays within the table even if `place` is not a number.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> lookUp(Tag d, const float* table, hn::Vec<hn::RebindToSigned<Tag>> start,
                               hn::Vec<Tag> place, int steps) {
  const auto last = hn::Set(d, static_cast<float>(steps));
  const auto inside = hn::IfThenElse(place < last, place, last);
  const auto entry = hn::ConvertTo(hn::RebindToSigned<Tag>(), inside);
  const auto low = hn::GatherIndex(d, table, start + entry);
  const auto high = hn::GatherIndex(d, table + 1, start + entry);
  return hn::MulAdd(inside - hn::ConvertTo(d, entry), high - low, low);
}

/// A profile by the squared distance. Gathering from its table takes several times as long as its fit.
template <typename Tag, const FitForm& Form>
class ProfileLookup {
public:
  static constexpr int atOnce = 4;
  using Floats = hn::Vec<Tag>;
  using Vectors = std::array<Floats, atOnce>;

  explicit ProfileLookup(const RadialProfile& profile)
      : table_(profile.table()), fits_(profile.fit().size() == Form.degree + 1 && lanes >= pieces) {
    for (std::size_t power = 0; power < terms_.size(); ++power) {
      std::array<float, std::max(lanes, pieces)> coefficients{};
      if (fits_) {
        std::copy_n(profile.fit()[power].begin(), pieces, coefficients.begin());
      }
      terms_[power] = hn::LoadU(Tag(), coefficients.data());
    }
  }

  /// Beyond the support the result means nothing. Each step goes through all vectors, which hides its
  /// latency.
  HWY_INLINE Vectors operator()(const Vectors& squaredDistances) const {
    const hn::RebindToSigned<Tag> di;
    Vectors values, places;
    if (!fits_) {
      for (int i = 0; i < atOnce; ++i) {
        values[i] = lookUp(Tag(), table_, hn::Zero(di), squaredDistances[i] * all(RadialProfile::steps),
                           RadialProfile::steps);
      }
      return values;
    }
    std::array<hn::Vec<decltype(di)>, atOnce> indices;
    for (int i = 0; i < atOnce; ++i) {
      places[i] = placeOf(squaredDistances[i]);
    }
    for (int i = 0; i < atOnce; ++i) {
      // Adding 2^23 leaves the whole part in the lowest bits.
      const Floats whole = hn::Floor(places[i]);
      indices[i] = hn::And(hn::BitCast(di, whole + all(1 << 23)), hn::Set(di, pieces - 1));
      places[i] -= whole;
    }
    for (int power = Form.degree; power >= 0; --power) {
      for (int i = 0; i < atOnce; ++i) {
        const Floats term = hn::TableLookupLanes(terms_[power], hn::IndicesFromVec(Tag(), indices[i]));
        values[i] = power == Form.degree ? term : hn::MulAdd(values[i], places[i], term);
      }
    }
    for (Floats& value : values) {
      for (int round = 0; round < Form.squarings; ++round) {
        value *= value;
      }
    }
    return values;
  }

private:
  static constexpr int lanes = hn::MaxLanes(Tag()), pieces = RadialProfile::fitPieces;

  static HWY_INLINE Floats all(float number) { return hn::Set(Tag(), number); }

  /// The distance, in pieces.
  static HWY_INLINE Floats placeOf(Floats squared) {
    // The last float below `pieces`: a root that rounds up to the rim must stay in the last piece.
    const Floats rim = all(pieces * (1 - 0x1p-24F));
    if constexpr (lanes < 16) {
      return hn::Min(hn::Sqrt(squared) * all(pieces), rim);
    } else {
      // The exact root of so wide a vector takes longer than all the rest.
      const Floats inverse = hn::ApproximateReciprocalSqrt(squared + all(1e-30F)), root = squared * inverse;
      return hn::Min(root * hn::MulAdd(root * inverse, all(-0.5F * pieces), all(1.5F * pieces)), rim);
    }
  }

  const float* table_;
  bool fits_;
  std::array<Floats, Form.degree + 1> terms_;
};

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
