#pragma once

#include "Core/Conventions/Conventions.h"

// Conventions belong to a simulation, so the first time step that is seen settles them for all.

namespace sph {

/// Whether `kept` serves the blocks of another step with no look at their particles: it has proven
/// conventions for each, from enough particles.
bool isFinal(const Conventions& kept, const std::vector<Blocks::Run>& runs);

/// What holds after a step that by itself gives `fresh`. A guess gives way only to proof, to several times as
/// many particles, or to a compression that no liquid allows.
Conventions reconciled(const Conventions& kept, Conventions fresh);

}  // namespace sph
