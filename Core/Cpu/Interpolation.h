#pragma once

#include "Core/Cpu/Patch.h"
#include "Core/Cpu/Stretch.h"

namespace sph {

enum class Combine { Replace, Add, Greatest };

/// Where some steps lie in a slab's window, in its cells.
struct Steps {
  double start;
  double length;  ///< 1, or such that no step crosses the end of a cell
  int count;
};

/// Interpolates one channel of a patch at the ends of the steps, multiplies it by `scale` and combines it
/// with `readings`. Shaders/Interpolate.glsl is its twin.
void interpolate(const Patch& patch, int channel, const Steps& steps, float scale, Combine combine,
                 PaneReadings& readings);

/// A bit for each cell at either end of which anything is read.
std::uint64_t occupiedCells(const ChannelReadings& readings);

}  // namespace sph
