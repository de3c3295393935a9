#pragma once

#include <optional>

#include "Core/Columns/ColumnView.h"

namespace sph {

/// The most periods along an axis that one view shows. Each costs as much as the first.
inline constexpr int mostPeriods = 8;

/// Crops a view of a field that repeats to a depth of one box, and to `mostPeriods` around its middle.
/// Returns a region that holds what is left. Nothing repeats along `flatAlong`.
Box repeatIn(ColumnView& view, const Box& box, const std::optional<Vector>& flatAlong);

}  // namespace sph
