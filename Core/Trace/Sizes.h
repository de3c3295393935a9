#pragma once

// The sizes that both back ends are built on. Shaders/Buffers.glsl repeats them.

namespace sph {

/// Rays are cut into windows of this many cells. A window of one level holds two of the next finer one.
inline constexpr int windowCells = 64;

/// A slab's lattice is summed in squares of this many rays a side.
inline constexpr int brickSide = 16;

/// Pixels are classified in blocks, which lie on one grid however a frame is cut.
inline constexpr int blockWidth = 16;
inline constexpr int blockHeight = 8;
inline constexpr int blockPixels = blockWidth * blockHeight;

/// Three sums, and two derivatives of two of them.
inline constexpr int maxChannels = 7;

}  // namespace sph
