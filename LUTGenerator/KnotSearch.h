#pragma once

#include <array>
#include <functional>
#include <vector>

#include "Core/Tables/KernelTable.h"

namespace sph {

struct PiecesAndOrder {
  int pieces = 0;
  int order = 0;
};

struct SearchSettings {
  int distances = 64;
  int precisionBits = 128;
  int threads = 1;
};

/// The best knots for one ray.
struct RayOptimum {
  std::array<double, 2> fractions{};  ///< As in `OptimalKnots`.
  double squaredError = 0;            ///< Of W / W(0), over the whole ray.
};

/// Finds the knots of least L2 error for the ray at `distance` (the paper's section 3.4).
///
/// A grid over all admissible knots finds the basins, and a local search in double precision descends into
/// each. Newton's method in MPFR then polishes the best, where doubles lose the error to cancellation.
RayOptimum optimizeRay(const Kernel& kernel, PiecesAndOrder configuration, double distance,
                       int precisionBits);

/// Optimises every configuration at every distance, and calls `finished` with each result in turn.
/// The table does not depend on the number of threads.
KernelTable generateTable(const Kernel& kernel, const std::vector<PiecesAndOrder>& configurations,
                          const SearchSettings& settings,
                          const std::function<void(const OptimalKnots&)>& finished);

}  // namespace sph
