#pragma once

#include "Readers/DualSPHysics/Bi4File.h"

namespace sph::readers {

/// What the head of a run's Run.out says.
struct RunLog {
  /// The constants, by the names that a .bi4 file has for them. A run has one case for each of its zones.
  std::vector<Bi4Item> cases{1};
  /// Of a solver for several phases: the density at rest of each block of particles, in their order.
  std::vector<double> phases;
  bool wallsHavePhases = false;  ///< or else `phases` are those of the fluid's blocks

  /// That whose name starts a run's, or null.
  const Bi4Item* caseOf(const Bi4Item& run) const;
};

/// Of the run that `path` belongs to. It says nothing if there is none.
RunLog readLog(const std::string& path, std::vector<std::string>& warnings);

}  // namespace sph::readers
