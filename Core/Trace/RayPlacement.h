#pragma once

#include <vector>

#include "Core/Trace/DetailMap.h"

namespace sph {

/// For each pixel of a frame, whether it is to get a ray.
using RayMask = std::vector<char>;

/// Marks every `spacing`th pixel of every `spacing`th row.
RayMask latticeOfRays(const Frame& frame, int spacing);

enum class Axis { AlongRows, AlongColumns };

/// Halves the spacing of the known pixels of `frame` along the rows, or after that along the columns. New
/// pixels are interpolated, and those whose error may exceed `tolerance` are marked. Each side of the frame
/// is one more than two or more times `spacing`.
RayMask refine(Frame& frame, Axis axis, int spacing, const DetailMap& detail, double tolerance);

/// Groups the marked pixels into compact packets of at most `size` rays.
std::vector<Packet> makePackets(const Frame& frame, const RayMask& mask, int size);

}  // namespace sph
