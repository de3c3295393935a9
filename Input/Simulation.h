#pragma once

#include <memory>

#include "Core/Conventions/TimeSteps.h"
#include "Input/Hints.h"
#include "Input/Lineage.h"

namespace sph {

class KernelTable;

/// What the whole of a simulation says about its particles. `BlockKey::dataSet` counts the origins.
struct Simulation : Findings {
  std::size_t count = 0;  ///< of the points in the last step that was seen
  FileHints hints;
  std::shared_ptr<const KernelTable> table;  ///< owns a kernel that was given
};

/// Settles the conventions of some origins together. The first origin keeps them for every display and
/// filter, and over time steps, until the pipeline above or a setting changes.
///
/// `hints` are those of the data downstream, and come before the origins' own. All ranks call this together.
Simulation simulationOf(const std::vector<Stage>& origins, const Settings& settings, const FileHints& hints,
                        const Ranks& ranks);

}  // namespace sph
