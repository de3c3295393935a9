#pragma once

#include <array>
#include <tuple>

#include "Core/Particles/ParticleSet.h"

namespace sph {

/// The footprints of a batch of particles in a parallel view, in cells.
struct Discs {
  static constexpr int most = ParticleSet::batchSize;
  using Row = std::array<double, most>;

  /// Some of them, by their places in the batch.
  struct List {
    int count = 0;
    std::array<int, most> places;
  };

  alignas(64) Row column, row, radius;  ///< the radius of the core, along the axis on which it is greater
  std::array<Row, 2> amounts;
};

/// The width and the height of a footprint, over the greater of them.
struct Aspect {
  double across = 1, up = 1;
};

/// A disc up to this radius, in cells, gets its shares of them. A larger one is deposited, and has one to two
/// times as many nodes to its radius. With fewer, the ripple of a lattice of particles would pass for a wave
/// that is not there.
inline constexpr double leastDepositRadius = 5;

}  // namespace sph
