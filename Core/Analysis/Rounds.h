#pragma once

#include "Core/Trace/Frame.h"

namespace sph {

/// Tells `progress`, if there is one. Throws Error if that aborts the work.
void report(const Progress& progress, double share);

/// For the work between two shares of a whole.
Progress between(const Progress& whole, double from, double to);

/// As `parallelFor`, in rounds between which it calls `report`.
void inRounds(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& body);

}  // namespace sph
