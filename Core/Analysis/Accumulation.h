#pragma once

#include <array>
#include <vector>

#include "Core/Field/Field.h"

// The floating-point sweeps that the paper rejects. They exist for comparison, and nothing is drawn by them.

namespace sph {

/// The field at the centres of a grid's cells, x fastest, from rays that run towards higher z.
struct Accumulations {
  std::vector<float> floats;        ///< by the update rule in single precision
  std::vector<float> slicedFloats;  ///< the same, begun afresh at the front of each slice
  std::vector<float> integers;      ///< by the exact sweep
};

/// Rays that start beyond the field's territory give 0. Throws Error beyond 2^26 cells or 1,000 slices.
Accumulations compareAccumulations(const Field& field, const Box& bounds,
                                   const std::array<int, 3>& resolution, int slices);

}  // namespace sph
