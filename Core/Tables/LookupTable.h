#pragma once

#include <cstddef>
#include <vector>

namespace sph {

class KernelTable;

inline constexpr int maxPieces = 4;
inline constexpr int maxOrder = 6;

/// The even function of the distance r from a particle that a look-up table approximates.
enum class Profile {
  Value,    ///< W(r) / W(0)
  Gradient  ///< W'(r) / (r W(0)), which times an offset from the particle is the gradient along that offset
};

/// The knots of a particle of support radius 1, for rays at many distances from it (the paper's section 3.1).
///
/// Row i serves squared distances from i / entries to (i + 1) / entries, and is fitted half way between.
/// For each knot behind the particle's centre, from the inside out, it holds the knot's position and then
/// its localised difference coefficients of orders 1 to `order`. Both profiles have the same positions.
struct LookupTable {
  int pieces = 0;
  int order = 0;
  int entries = 0;
  std::vector<float> rows;

  int knotsPerSide() const { return (pieces + 1) / 2; }
  /// Zeros pad each knot to whole groups of four, which vector code and shaders load at once.
  int knotLength() const { return (order + 4) / 4 * 4; }
  int rowLength() const { return knotsPerSide() * knotLength(); }
  const float* row(int entry) const { return rows.data() + static_cast<std::size_t>(entry) * rowLength(); }
};

/// Refits `table`'s optimal knots at enough distances that taking the nearest row adds little error.
LookupTable makeLookupTable(const KernelTable& table, int pieces, int order,
                            Profile profile = Profile::Value);

}  // namespace sph
