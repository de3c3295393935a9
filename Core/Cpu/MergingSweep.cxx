#include "Core/Cpu/MergingSweep.h"

#include "Core/Field/FieldSettings.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/MergingSweep.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

#include "Core/Cpu/VectorOps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {

/// Hits go through the stages in trays that stay in the first-level cache.
constexpr int traySize = 64;

/// Bins are whole groups of four words.
constexpr int groupsFor(int order) {
  return order / 4 + 1;
}

/// A tray's knots, front to back. Those behind the centre mirror the coefficients of those before it.
template <int Order>
struct Tray {
  alignas(64) std::int32_t toStart[maxPieces + 1][traySize];    ///< the negated position
  alignas(64) std::uint32_t binStart[maxPieces + 1][traySize];  ///< in words
  alignas(64) std::int32_t centre[traySize];
  alignas(64) float coefficient[maxPieces / 2][Order + 1][traySize];  ///< not yet rounded
};

/// The floating-point half of `makeKnots`, to the same bits.
template <int Order>
void lookUp(const SweepSetup& setup, const Hits& hits, int channel, int first, int count, Tray<Order>& tray) {
  const hn::CappedTag<float, vectorSlack> d;
  const hn::RebindToSigned<decltype(d)> di;
  const hn::RebindToUnsigned<decltype(d)> du;
  using Integers = hn::Vec<decltype(di)>;
  const LookupTable& table = setup.table;
  const int pieces = table.pieces;
  const int side = table.knotsPerSide();
  const auto cell = hn::Set(di, setup.quantaPerCell);
  const auto perCell = hn::Set(d, 1 / static_cast<float>(setup.quantaPerCell));
  const auto entries = hn::Set(d, static_cast<float>(table.entries));
  const auto rowLength = hn::Set(di, table.rowLength());
  const int lanes = static_cast<int>(hn::Lanes(d));

  alignas(64) std::int32_t rows[traySize];
  for (int i = 0; i < count; i += lanes) {
    hn::Store(hn::ConvertTo(di, hn::Load(d, &hits.missSquared[first + i]) * entries) * rowLength, di,
              &rows[i]);
  }
  for (int i = 0; i < count; i += lanes) {
    const auto place = [&](int knot, Integers position) HWY_ATTR {
      const Integers nearest = nearestIntegers(hn::ConvertTo(d, position) * perCell);
      const Integers bin = hn::IfThenElse(nearest * cell < position, nearest + hn::Set(di, 1), nearest);
      const Integers binStart =
          hn::ShiftLeft<2>(hn::Min(hn::Max(bin, hn::Zero(di)), hn::Set(di, binCount - 1)));
      hn::Store(hn::Neg(position), di, &tray.toStart[knot][i]);
      hn::Store(hn::BitCast(du, binStart), du, &tray.binStart[knot][i]);
    };
    const Integers centre = nearestIntegers(hn::Load(d, &hits.centre[first + i]));
    const auto radius = hn::Load(d, &hits.radius[first + i]);
    const auto perQuantum = hn::Set(d, 1) / radius;
    hn::Store(centre, di, &tray.centre[i]);
    for (int k = 0; k < side; ++k) {
      hn::Vec<decltype(d)> knot[4 * groupsFor(Order)];
      for (int g = 0; g < groupsFor(Order); ++g) {
        gatherGroups(d, table.rows.data() + 4 * ((side - 1 - k) * groupsFor(Order) + g), &rows[i],
                     &knot[4 * g]);
      }
      const Integers offset = nearestIntegers(knot[0] * radius);
      place(k, centre - offset);
      place(pieces - k, centre + offset);
      auto scale = hn::Load(d, &hits.amplitude[channel][first + i]);
      for (int order = 1; order <= Order; ++order) {
        scale = scale * perQuantum;
        hn::Store(knot[order] * scale, d, &tray.coefficient[k][order][i]);
      }
    }
    if (pieces % 2 == 0) {
      place(side, centre);
    }
  }
}

template <typename Word>
HWY_INLINE void addGroup(const Word* HWY_RESTRICT term, Word* HWY_RESTRICT sum) {
  const hn::CappedTag<Word, 4> d;
  for (std::size_t i = 0; i < 4; i += hn::Lanes(d)) {
    hn::Store(hn::Load(d, sum + i) + hn::Load(d, term + i), d, sum + i);
  }
}

/// Group g of bin b. Each group's bins lie together, so that the sweep can load them side by side.
template <typename Word>
HWY_INLINE Word* groupOf(Bins& bins, int group, int bin) {
  return reinterpret_cast<Word*>(bins.bytes.data()) + 4 * (group * readingPlaces + bin);
}

/// Polynomials of several hits, or of several bins, side by side.
template <typename Word, int Order>
struct Lanes {
  using Tag = hn::CappedTag<Word, vectorSlack>;
  using Signed = hn::RebindToSigned<Tag>;
  using Words = hn::Vec<Tag>;
  static constexpr int groups = groupsFor(Order);
  static constexpr int width = static_cast<int>(hn::MaxLanes(Tag()));

  Words term[4 * groups];

  HWY_INLINE Lanes() {
    for (Words& words : term) {
      words = hn::Zero(Tag());
    }
  }

  HWY_INLINE void advance(Words distance, int ordersNeeded = Order) {
    HWY_UNROLL(8)
    for (int lowest = 0; lowest < ordersNeeded; ++lowest) {
      HWY_UNROLL(8)
      for (int d = Order - 1; d >= lowest; --d) {
        term[d] = term[d] + timesNarrow(term[d + 1], distance);
      }
    }
  }

  /// Adds each lane to the bin that starts at its word.
  HWY_INLINE void addTo(Bins& bins, const std::uint32_t* binStarts) const {
    for (int g = 0; g < groups; ++g) {
      alignas(64) Word rows[4 * width];
      storeGroups(Tag(), &term[4 * g], rows);
      HWY_UNROLL(16)
      for (int lane = 0; lane < width; ++lane) {
        addGroup(&rows[4 * lane], groupOf<Word>(bins, g, 0) + binStarts[lane]);
      }
    }
  }

  static HWY_INLINE Words widen(const std::int32_t* integers) {
    const auto narrow = hn::Load(hn::Rebind<std::int32_t, Tag>(), integers);
    if constexpr (sizeof(Word) == 4) {
      return hn::BitCast(Tag(), narrow);
    } else {
      return hn::BitCast(Tag(), hn::PromoteTo(Signed(), narrow));
    }
  }

  static HWY_INLINE void addAsFloats(Words words, double scale, float* sums) {
    const hn::Rebind<float, Tag> d;
    const hn::RebindToFloat<Tag> real;
    const auto scaled = hn::ConvertTo(real, hn::BitCast(Signed(), words)) *
                        hn::Set(real, static_cast<hn::TFromD<decltype(real)>>(scale));
    if constexpr (sizeof(Word) == 4) {
      hn::Store(scaled + hn::Load(d, sums), d, sums);
    } else {
      hn::Store(hn::DemoteTo(d, scaled) + hn::Load(d, sums), d, sums);
    }
  }
};

/// With an odd number of pieces, the inner knot's odd orders make those of the sum vanish at the centre.
template <typename Word, int Order>
HWY_INLINE void balanceInnerKnot(const Tray<Order>& tray, int side, int i,
                                 Lanes<Word, Order> (&front)[maxPieces / 2]) {
  using L = Lanes<Word, Order>;
  for (int d = Order - 1 + Order % 2; d >= 1; d -= 2) {
    auto excess = hn::Zero(typename L::Tag());
    for (int k = 0; k < side; ++k) {
      L moved = front[k];
      moved.advance(L::widen(&tray.centre[i]) + L::widen(&tray.toStart[k][i]));
      excess = excess + moved.term[d];
    }
    front[side - 1].term[d] = front[side - 1].term[d] - excess;
  }
}

/// The integer half of `makeKnots`, with each knot then moved to the window's start and added to its bin.
template <typename Word, int Order>
void addToBins(const Tray<Order>& tray, int pieces, int count, Bins& bins) {
  using L = Lanes<Word, Order>;
  const auto zero = hn::Zero(typename L::Tag());
  const int side = (pieces + 1) / 2;
  for (int i = 0; i < count; i += L::width) {
    const auto frontKnot = [&](int k) HWY_ATTR {
      L knot;
      for (int d = 1; d <= Order; ++d) {
        const auto behind = nearestWords(typename L::Tag(), &tray.coefficient[k][d][i]);
        knot.term[d] = d % 2 == 1 ? behind : zero - behind;
      }
      return knot;
    };
    // All knots together cancel, so the middle one is what the others leave.
    L middle;
    const auto emitPair = [&](int k, L front) HWY_ATTR {
      L back = front;
      for (int d = 2; d <= Order; d += 2) {
        back.term[d] = zero - back.term[d];
      }
      front.advance(L::widen(&tray.toStart[k][i]));
      front.addTo(bins, &tray.binStart[k][i]);
      back.advance(L::widen(&tray.toStart[pieces - k][i]));
      back.addTo(bins, &tray.binStart[pieces - k][i]);
      for (int d = 0; d <= Order; ++d) {
        middle.term[d] = middle.term[d] - front.term[d] - back.term[d];
      }
    };
    if (pieces % 2 == 0) {
      for (int k = 0; k < side; ++k) {
        emitPair(k, frontKnot(k));
      }
      middle.addTo(bins, &tray.binStart[side][i]);
    } else {
      L front[maxPieces / 2] = {frontKnot(0), frontKnot(side - 1)};
      balanceInnerKnot(tray, side, i, front);
      for (int k = 0; k < side; ++k) {
        emitPair(k, front[k]);
      }
    }
  }
}

template <typename Word, int Order>
void addKnots(const SweepSetup& setup, Hits& hits, int channel, Bins& bins) {
  const hn::CappedTag<float, vectorSlack> d;
  hn::StoreU(hn::Zero(d), d, &hits.missSquared[hits.count]);
  hn::StoreU(hn::Zero(d), d, &hits.amplitude[channel][hits.count]);
  hn::StoreU(hn::Set(d, 1), d, &hits.radius[hits.count]);
  Tray<Order> tray;
  for (int first = 0; first < hits.count; first += traySize) {
    const int count = std::min(traySize, hits.count - first);
    lookUp(setup, hits, channel, first, count, tray);
    addToBins<Word, Order>(tray, setup.table.pieces, count, bins);
  }
}

template <typename Word, int Order>
bool read(const SweepSetup& setup, Bins& bins, ChannelReadings& readings) {
  using L = Lanes<Word, Order>;
  const typename L::Tag d;
  const hn::CappedTag<Word, 4> words;
  bool closed = true;
  for (int g = 0; g < L::groups; ++g) {
    for (std::size_t word = 0; word < 4; word += hn::Lanes(words)) {
      auto sum = hn::Zero(words);
      for (int bin = 0; bin < binCount; ++bin) {
        sum = sum + hn::Load(words, groupOf<Word>(bins, g, bin) + word);
        hn::Store(sum, words, groupOf<Word>(bins, g, bin) + word);
      }
      closed = closed && hn::AllTrue(words, sum == hn::Zero(words));
    }
  }
  const auto cell = static_cast<Word>(setup.quantaPerCell);
  auto distance = hn::Iota(d, 0) * hn::Set(d, cell);
  for (int i = 0; i <= windowCells; i += L::width, distance = distance + hn::Set(d, cell * L::width)) {
    L here;
    for (int g = 0; g < L::groups; ++g) {
      hn::LoadInterleaved4(d, groupOf<Word>(bins, g, i), here.term[4 * g], here.term[4 * g + 1],
                           here.term[4 * g + 2], here.term[4 * g + 3]);
    }
    here.advance(distance, std::min(Order, 2));
    L::addAsFloats(here.term[0], setup.readingScale, &readings.value[i]);
    L::addAsFloats(here.term[1], setup.readingScale * setup.quantaPerCell, &readings.slope[i]);
  }
  return closed;
}

template <typename Word>
Word128 coefficient(Bins& bins, int bin, int order) {
  return groupOf<Word>(bins, order / 4, bin)[order % 4];
}

template <typename Word, int Order = maxOrder>
MergingSweep sweepOfOrder(int order) {
  if constexpr (Order > 1) {
    if (order < Order) {
      return sweepOfOrder<Word, Order - 1>(order);
    }
  }
  return {sizeof(Word) * 4 * groupsFor(Order) * readingPlaces, addKnots<Word, Order>, read<Word, Order>,
          coefficient<Word>};
}

MergingSweep vectorSweep(const Configuration& configuration) {
  return configuration.integerBits == 32 ? sweepOfOrder<std::uint32_t>(configuration.order)
                                         : sweepOfOrder<std::uint64_t>(configuration.order);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(vectorSweep);

MergingSweep mergingSweep(const Configuration& configuration) {
  return configuration.integerBits > 64 ? wideSweep() : HWY_DYNAMIC_DISPATCH(vectorSweep)(configuration);
}

}  // namespace sph
#endif
