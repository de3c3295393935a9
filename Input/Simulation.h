#pragma once

#include <memory>

#include "Core/Conventions/Conventions.h"
#include "Core/Conventions/Dimensions.h"
#include "Input/Hints.h"
#include "Input/Lineage.h"

namespace sph {

class KernelTable;

/// What the whole of a simulation says about its particles.
struct Simulation {
  Conventions conventions;  ///< `BlockKey::dataSet` counts the origins
  FileHints hints;
  Shape shape;                               ///< with the most dimensions that any time step had
  std::shared_ptr<const KernelTable> table;  ///< owns a kernel that was given
};

/// Settles the conventions of some origins together. They are kept for every display and filter, and over
/// time steps, until the pipeline above or a setting changes.
///
/// `hints` are those of the data downstream, and come before the origins' own. All ranks call this together.
Simulation simulationOf(const std::vector<Stage>& origins, const Settings& settings, const FileHints& hints,
                        const Ranks& ranks);

}  // namespace sph
