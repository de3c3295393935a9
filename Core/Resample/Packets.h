#pragma once

#include <cstdint>

#include "Core/Columns/RadialProfile.h"
#include "Core/Resample/Places.h"

namespace sph {

/// The points that the vector code takes at once.
inline constexpr int packetSize = 16;
inline constexpr int batchSize = 2048;

/// Particles in single precision. From a particle to a point p it is p * scale - centre, in support radii.
struct Supports {
  static constexpr int room = batchSize + packetSize;

  int count = 0;
  std::array<std::array<float, room>, 3> centres;
  std::array<float, room> scales;
  std::array<std::int32_t, room> numbers;  ///< in the batch
};

/// Some of a bundle's points, and some of the particles that may reach them.
struct Batch {
  int points = 0;  ///< a multiple of `packetSize`
  alignas(64) std::array<std::array<float, bundleSize>, 3> positions;
  Supports supports;
  /// For each summand, what the particles' kernels are multiplied by.
  std::vector<std::array<float, batchSize>> amounts;
  /// For each summand, and with slopes two more. They are overwritten.
  std::vector<std::array<float, bundleSize>> sums;

  Supports ofGroup, ofPacket;  ///< working memory
};

/// Sums the kernel at every point, for each summand. With `slopes`, the last summand instead gives three
/// sums: of that profile times each coordinate from the particle.
void sumPackets(const RadialProfile& kernel, const RadialProfile* slopes, Batch& batch);

}  // namespace sph
