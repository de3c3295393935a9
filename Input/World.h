#pragma once

#include "Core/Ranks.h"

namespace sph {

/// The ranks of this pvbatch or pvserver, which divide each node's cores among them. In any other program it
/// is one rank. All ranks make the first call together.
const Ranks& world();

/// Their number, which one rank may ask for alone.
int worldSize();

}  // namespace sph
