#pragma once

#include "Core/Conventions/Kind.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// The phases among a sample of `all`, such as water and air: narrow ranges of `matterOf`, with wider
/// gaps between them. They ascend, and cover all numbers. There is at least one.
std::vector<Kind> phasesOf(const Particles& sample, const ParticleSet& all, int dimensions,
                           const Ranks& ranks);

}  // namespace sph
