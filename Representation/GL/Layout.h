#pragma once

#include <array>
#include <cstdint>

#include "Core/Trace/Sector.h"

// The host's side of the structures in Shaders/, which documents them.

namespace sph::gl {

inline constexpr std::size_t vectorBytes = 16;
inline constexpr int binCount = windowCells + 2;
inline constexpr int readingPairs = windowCells / 2 + 1;
inline constexpr int maxCrops = 32;
/// A work group of the projection fills two words of 32 candidates.
inline constexpr int clustersPerGroup = 4;
inline constexpr int clustersPerWord = 2;

using Vec4 = std::array<float, 4>;
using DVec4 = std::array<double, 4>;

struct alignas(16) DeviceSlab {
  Vec4 readingScale;
  double start, cell, perCell, lengthQuantum;
  float density;
  std::int32_t quantaPerCell;
};

struct alignas(16) DevicePortion {
  PixelRange rays;
  std::int32_t slab, firstRay;
};

struct alignas(16) DeviceVisit {
  std::array<std::int32_t, 4> portions;
  std::int32_t slab, around;
  std::uint64_t cells;
  std::int32_t left, bottom;
};

struct Job {
  std::int32_t portion, firstWord, words, continues;
};

struct Group {
  std::array<std::int32_t, clustersPerGroup> clusters;
  std::int32_t portion;
};

struct alignas(32) DeviceBand {
  DVec4 valueQuanta;
  double cell, lengthQuantum, baseCellsPerQuantum;
  std::int32_t quantaPerCell;
};

struct ListedCluster {
  std::int32_t cluster, band;
};

struct Key {
  double place;
  std::int32_t knot, ray;
};

/// The words of the counters' buffer.
enum Counter { Faults, Unfinished, FirstTally };

struct FrameBlock {
  DVec4 origin, right, up, forward;
  Matrix windowToOffset, offsetToWindow;
  std::array<DVec4, maxCrops> crops;
  std::array<Vec4, 3> dataToEye;
  TransferTable::Mapping colourMapping, opacityMapping;
  Vec4 lighting, lightDirections;
  std::array<Float4, maxIsoValues> isoColours;
  std::array<float, maxIsoValues> isoReadings;
  std::int32_t isoLevels, perspective, cropCount, closedCrops, depthWidth, tableEntries;
  float clearRadius, smallestWeight;
  std::int32_t two, pictureLeft, pictureBottom;
};

static_assert(sizeof(DeviceSlab) == 64 && sizeof(DevicePortion) == 32 && sizeof(DeviceVisit) == 48);
static_assert(sizeof(DeviceBand) == 64 && sizeof(FrameBlock) == 1920 && sizeof(Cluster) == 448);

}  // namespace sph::gl
