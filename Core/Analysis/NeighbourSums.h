#pragma once

#include "Core/Analysis/Bodies.h"
#include "Core/Tables/Kernel.h"
#include "Core/Trace/Frame.h"

namespace sph {

/// Rows of numbers, each with a particle's position, support radius and weight, and then its values.
struct SiteTable {
  static constexpr std::size_t radius = 3, weight = 4, values = 5;

  std::size_t width = values;
  std::vector<double> numbers;

  std::size_t size() const { return numbers.size() / width; }
  double* operator[](std::size_t row) { return &numbers[row * width]; }
  const double* operator[](std::size_t row) const { return &numbers[row * width]; }
};

/// The sums of a particle begin with xx, xy, xz, yy, yz and zz of the offsets to its neighbours. Then comes,
/// for each value, the offset times the difference of that value. Offsets are in support radii, and each term
/// is multiplied by the neighbour's weight and by -W'(r) / r.
inline constexpr std::size_t offsetSums = 6;

/// Calls `take(row, sums)` once for each row, on any thread, with the sums over the neighbours on all ranks.
/// Positions lie in the periodic box, if there is one. Throws Error if a support is many times as wide.
void sumOverNeighbours(SiteTable sites, const Kernel& kernel, const std::optional<Box>& periodicBox,
                       const Ranks& ranks, const Progress& progress,
                       const std::function<void(std::size_t, const double*)>& take);

}  // namespace sph
