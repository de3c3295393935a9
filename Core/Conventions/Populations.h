#pragma once

#include "Core/Conventions/Blocks.h"
#include "Core/Ranks.h"

namespace sph {

/// The blocks that store the same quantities.
std::vector<Blocks::Group> groupsByStored(const Blocks& blocks);

/// The blocks that share their estimates, the largest population first. Blocks that store the same are taken
/// for parts of one body, however it was split, unless one is evenly packed with a spacing of its own.
std::vector<Blocks::Group> populationsOf(const Blocks& blocks, int dimensions, const Ranks& ranks);

}  // namespace sph
