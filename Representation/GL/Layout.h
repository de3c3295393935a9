#pragma once

#include <array>
#include <cstdint>

#include "Core/Trace/Plan.h"

// The host's side of the structures in Shaders/Buffers.glsl, which documents them.

namespace sph::gl {

inline constexpr int raysPerPacket = 64;
inline constexpr int readingCount = windowCells + 1;
inline constexpr int binCount = windowCells + 2;
inline constexpr std::size_t vectorBytes = 16;

using Vec4 = std::array<float, 4>;

struct alignas(16) Job {
  enum Flag { EndsSlab = 1, EndsWindow = 2, EndsPacket = 4 };

  Vec4 lowestAim{};
  Vec4 highestAim{};
  Vec4 readingScale{};
  double start = 0;
  double cell = 1;
  double lengthQuantum = 1;
  std::int32_t quantaPerCell = 1;
  std::int32_t packet = 0;
  std::int32_t slot = 0;
  std::int32_t clusters = 0;
  std::int32_t flags = 0;
  std::uint32_t candidates = 0;
};

struct alignas(16) RayState {
  Vec4 gathered;
  double done;
  double previousEnd;
  float previousValue;
  std::int32_t windows;
  std::uint32_t jobHits;
  std::uint32_t slabHits;
  std::uint32_t pairs;
  std::uint32_t faults;
};

struct alignas(16) Result {
  Rgba pixel;
  std::uint32_t pairs;
  std::uint32_t faults;
};

struct FrameBlock {
  std::array<double, 4> origin, right, up, forward;
  TransferTable::Mapping colourMapping;
  TransferTable::Mapping opacityMapping;
  Lighting lighting;
  std::int32_t perspective;
  std::int32_t jobCapacity;
  std::int32_t windowCapacity;
  std::int32_t tableEntries;
  float clearRadius;
  float smallestWeight;
  std::int32_t two;
  alignas(16) std::array<Float4, maxIsoValues> isoColours;
  std::array<float, maxIsoValues> isoReadings;
};

static_assert(sizeof(Job) == 96 && sizeof(Ray) == 32 && sizeof(RayState) == 64 && sizeof(Result) == 32);
static_assert(sizeof(FrameBlock) == 560 && sizeof(Cluster) == 448);

}  // namespace sph::gl
