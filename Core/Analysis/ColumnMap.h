#pragma once

#include <array>
#include <optional>
#include <vector>

#include "Core/Field/FieldSettings.h"
#include "Core/Field/Particle.h"
#include "Core/Trace/Frame.h"

namespace sph {

inline constexpr int maxMapSide = 8192;

struct ColumnMapRequest {
  int axis = 2;
  std::array<int, 2> resolution{256, 256};
  Box supports;               ///< of the particles of all processes
  std::optional<Box> bounds;  ///< by default the periodic box, or else `supports`
  Progress progress;

  /// The axes along a row and along a column of the map.
  std::array<int, 2> mapAxes() const { return {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2}; }
};

struct ColumnMap {
  Box bounds;
  std::vector<double> values;  ///< row by row; the maps of several processes add
};

/// The mean over each cell of the field's integral along an axis, without any weighting. All of the settings'
/// ranks call it together. Throws Error beyond a limit, and if the request's progress aborts it.
ColumnMap mapColumns(Particles particles, FieldSettings settings, const ColumnMapRequest& request);

}  // namespace sph
