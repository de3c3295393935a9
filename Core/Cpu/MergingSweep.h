#pragma once

#include "Core/Cpu/Hits.h"
#include "Core/Cpu/Readings.h"
#include "Core/Field/Knots.h"

namespace sph {

struct Configuration;

/// One bin for each reading of a window, and one for the knots behind it.
inline constexpr int binCount = windowCells + 2;

/// The knots of one channel in one slab, sorted and merged.
///
/// The order of knots between two readings does not matter. So each is moved to the window's start by the
/// update rule, and added to the bin of the first reading at or behind it. The running sum of the bins is
/// then the field's polynomial about the window's start, with the integers that a full sort gives.
struct Bins {
  alignas(64) std::array<unsigned char, readingPlaces * sizeof(Polynomial<Word128>)> bytes;
};

/// What the sweep needs to know of a band and a channel.
struct SweepSetup {
  const LookupTable& table;
  int quantaPerCell;
  double readingScale;  ///< the reading that a value quantum stands for
  int integerBits;
};

/// The tuned knots, sort and sweep for one configuration.
struct MergingSweep {
  /// The bytes at the start of `Bins` that must be zero before the first knot.
  std::size_t usedBytes;
  /// Adds the knots of one channel of `hits`, whose padding it overwrites.
  void (*addKnots)(const SweepSetup& setup, Hits& hits, int channel, Bins& bins);
  /// Adds the field to `readings`, and tells whether the knots cancelled. It leaves the running sums in
  /// `bins`.
  bool (*read)(const SweepSetup& setup, Bins& bins, ChannelReadings& readings);
  /// The coefficient of one order in one bin.
  Word128 (*coefficient)(Bins& bins, int bin, int order);
};

/// Vectorised for the running processor where the integers have 32 or 64 bits.
MergingSweep mergingSweep(const Configuration& configuration);

/// For any width, without vector instructions.
MergingSweep wideSweep();

}  // namespace sph
