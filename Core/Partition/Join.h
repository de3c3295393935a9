#pragma once

#include "Core/Ranks.h"
#include "Core/Trace/Frame.h"

namespace sph {

/// Replaces the pixels of each rank's frame by those of the whole, in floating point and before `colours`.
/// `order` lists the ranks from front to back. Each rank joins one strip of the picture.
void joinFrames(Frame& frame, BlendMode mode, const std::vector<int>& order, const Ranks& ranks);

/// Replaces `depth`, as in `FrameRequest`, by that of the nearest geometry on any rank. Returns 1 for the
/// pixels that this rank draws and 0 for the rest: those where its geometry shows, and on rank 0 the empty
/// ones.
std::vector<float> joinDepths(std::vector<float>& depth, std::size_t pixels, const Ranks& ranks);

}  // namespace sph
