#pragma once

// The sizes that both back ends are built on. Shaders/Buffers.glsl repeats them.

namespace sph {

/// Rays are cut into windows of this many cells. A window of one level holds two of the next finer one.
inline constexpr int windowCells = 64;

/// A slab's lattice is summed in squares of this many rays a side.
inline constexpr int brickSide = 16;

/// Pixels are classified in panes, which lie on one grid however a frame is cut.
inline constexpr int paneWidth = 16;
inline constexpr int paneHeight = 8;
inline constexpr int panePixels = paneWidth * paneHeight;

/// Three sums, and two derivatives of two of them.
inline constexpr int maxChannels = 7;

}  // namespace sph
