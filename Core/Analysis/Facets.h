#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Core/Resample/Plane.h"

namespace sph {

/// A user's mesh. The corners of a triangle run anticlockwise around its normal.
struct UsersMesh {
  std::vector<std::array<Vector, 3>> triangles;
  std::vector<std::array<Vector, 2>> lines;

  bool empty() const { return triangles.empty() && lines.empty(); }
};

/// A triangle, or in two dimensions a line, whose last two corners are the same.
struct Facet {
  std::array<Vector, 3> corners;
  Vector normal;   ///< of length 1, or 0 without an area
  int shell = -1;  ///< the number of the closed shell that it belongs to, once `findShells` has looked
};

/// The facets through which a liquid can flow, or on which it presses. Each comes once.
///
/// In the `plane` of a two-dimensional run they are the mesh's lines, the cuts through its triangles and the
/// outlines of those in the plane. A line's normal points to its right, as seen with x to the right or else
/// with z up. Throws Error, naming the input `label`, if there is none or a corner is not finite.
std::vector<Facet> facetsOf(const UsersMesh& mesh, const std::optional<Plane>& plane,
                            const std::string& label);

/// Numbers the closed shells among facets, and turns their normals outwards. Returns their number.
int findShells(std::vector<Facet>& facets, int dimensions);

}  // namespace sph
