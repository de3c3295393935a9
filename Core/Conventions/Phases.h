#pragma once

#include "Core/Conventions/Kind.h"
#include "Core/Conventions/Neighbours.h"

namespace sph {

/// The phases among a sample of `neighbours`, such as water and air: narrow ranges of `matterOf`, with wider
/// gaps between them. They ascend, and cover all numbers. There is at least one.
std::vector<Kind> phasesOf(const Particles& sample, const Neighbours& neighbours);

}  // namespace sph
