#pragma once

#include <vector>

#include "Core/Conventions/Look.h"
#include "Core/Looks/Subject.h"

// What suits several time steps of a run, from what suits each.

namespace sph {

/// Its bulk is that of all steps, but for those that would leave the `shown` one a speck.
Subject subjectThroughout(Subject shown, const std::vector<Subject>& others);

/// Empty looks do not count.
Look lookThroughout(std::vector<Look> looks, BlendMode mode);

}  // namespace sph
