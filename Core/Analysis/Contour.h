#pragma once

#include "Core/Analysis/LiquidMask.h"

namespace sph {

/// A table of marching cubes, or of marching squares. For each set of a cell's corners that are wet, it has
/// the edges on which the corners of its triangles lie, or the ends of its lines. Corners run round the lower
/// face and then round the upper one, as in a VTK hexahedron, and so do the first eight edges.
using CellCases = std::vector<std::vector<int>>;

/// An edge of the lattice with one wet end.
struct Crossing {
  Index node;  ///< its lower end
  short axis;
  bool startsWet;
};

/// How the surface around a mask's wet nodes is joined. It is closed, since each node has one state.
struct Contour {
  static constexpr std::size_t maxVertices = 1 << 25;

  std::vector<Crossing> vertices;
  std::vector<std::int32_t> corners;  ///< three vertices for each triangle, or two for each line
};

/// Throws Error for more than `maxVertices`.
Contour contourOf(const LiquidMask& mask, const CellCases& cases);

}  // namespace sph
