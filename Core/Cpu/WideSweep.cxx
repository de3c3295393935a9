#include <algorithm>

#include "Core/Cpu/MergingSweep.h"

namespace sph {
namespace {

using WideBin = Polynomial<Word128>;

WideBin* binsOf(Bins& bins) {
  return reinterpret_cast<WideBin*>(bins.bytes.data());
}

void addKnots(const SweepSetup& setup, Hits& hits, int channel, Bins& bins) {
  std::array<Knot<Word128>, maxPieces + 1> knots;
  for (int i = 0; i < hits.count; ++i) {
    makeKnots(setup.table,
              {hits.missSquared[i], std::llrint(hits.centre[i]), hits.radius[i], hits.amplitude[channel][i]},
              knots.data());
    for (int k = 0; k <= setup.table.pieces; ++k) {
      const std::int64_t bin =
          (std::max<std::int64_t>(knots[k].position, 0) + setup.quantaPerCell - 1) / setup.quantaPerCell;
      advance(knots[k].difference, setup.table.order, -knots[k].position);
      add(binsOf(bins)[std::min<std::int64_t>(bin, binCount - 1)], knots[k].difference);
    }
  }
}

bool read(const SweepSetup& setup, Bins& bytes, ChannelReadings& readings) {
  WideBin* bins = binsOf(bytes);
  for (int i = 0; i <= windowCells; ++i) {
    add(bins[i + 1], bins[i]);
    WideBin here = bins[i];
    advance(here, setup.table.order, std::int64_t{i} * setup.quantaPerCell);
    readings.value[i] += static_cast<float>(signedValue(here[0], setup.integerBits) * setup.readingScale);
    readings.slope[i] += static_cast<float>(signedValue(here[1], setup.integerBits) * setup.readingScale *
                                            setup.quantaPerCell);
  }
  return bins[binCount - 1] == WideBin{};
}

}  // namespace

MergingSweep wideSweep() {
  return {binCount * sizeof(WideBin), addKnots, read,
          [](Bins& bins, int bin, int order) { return binsOf(bins)[bin][order]; }};
}

}  // namespace sph
