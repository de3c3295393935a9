#pragma once

#include "Readers/DualSPHysics/Log.h"

namespace sph::readers {

/// The code's own numbers for its types are 0 to 3.
constexpr int fluidNumber = 3;

/// Whether the run is of a solver for several phases, whose constants differ.
bool hasPhases(const Bi4Item& run, const RunLog& log);

/// Adds the masses of a run's fluid and walls, unless `columns` have masses. Those of several phases replace
/// them, since the code's exports give all phases one mass.
void addDualSphysicsMasses(const std::string& path, const Bi4Item& run, const RunLog& log, Columns& columns,
                           std::vector<std::string>& warnings);

}  // namespace sph::readers
