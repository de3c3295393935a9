#pragma once

#include "Core/Analysis/Contour.h"
#include "Core/Resample/Scatter.h"

namespace sph {

/// Where the sum of (m / density) W has a level: closed triangles, or in two dimensions closed lines.
struct Surface {
  std::vector<Vector> points;
  std::vector<std::array<float, 3>> normals;  ///< outwards
  std::vector<std::int32_t> corners;          ///< as `Contour` has them
  Scatter places;                             ///< the points, to sum other fields at
  double greatestSum = 0;                     ///< at any node of the lattice
};

/// A fifth of the usual support radius, or more where a few large particles would make that slow.
double suggestCellSize(const Sampler& sampler, const Particles& sample, const Ranks& ranks);

/// All ranks call it together, and get the same. A periodic box closes the surface with its faces.
/// If the field repeats, the surface is instead open there, and its copies join.
/// Throws Error beyond a limit of size, and if it is aborted.
Surface surfaceOf(const Summing& summing, double level, double cellSize, const CellCases& cases);

}  // namespace sph
