#pragma once

#include <array>
#include <optional>
#include <vector>

#include "Core/Analysis/Axes.h"
#include "Core/Field/FieldSettings.h"
#include "Core/Field/Stream.h"
#include "Core/Resample/Plane.h"
#include "Core/Trace/Frame.h"

namespace sph {

inline constexpr int maxMapSide = 8192;

struct ColumnMapRequest {
  /// Along a row of the map, along a column, and along the rays.
  std::array<Vector, 3> directions = Axes().directions;
  std::array<int, 2> resolution{256, 256};
  /// Of the particles of all processes, along those directions. Only a map with nothing else to go by needs
  /// it.
  Box supports;
  /// They cut the field. By default the map covers the periodic box, or else `supports`.
  std::optional<Box> bounds;
  /// The middle of the map, and its sides along the directions. A side of 0 is as long as it is without
  /// these, and a depth of 0 cuts nothing.
  std::optional<Vector> origin;
  Vector size;
  bool weighted = false;   ///< by `Particle::opacityValue`
  bool byDensity = false;  ///< or by the density instead
  /// That of a two-dimensional run, which the rays cross at a right angle. A column is then the field itself.
  std::optional<Plane> plane;
  Progress progress;
};

struct ColumnMap {
  Box bounds;                  ///< along the request's directions
  std::vector<double> values;  ///< row by row
  std::string warning{};
};

/// The mean over each cell of the field's integral along the rays. A weighted map is that of value times
/// weight over that of the weight, and NaN where the latter is 0. All of the settings' ranks call it
/// together, and get the whole. Throws Error beyond a limit, and if the request's progress aborts it.
ColumnMap mapColumns(const ParticleStream& particles, const FieldSettings& settings,
                     const ColumnMapRequest& request);
ColumnMap mapColumns(const ParticleSet& particles, const FieldSettings& settings,
                     const ColumnMapRequest& request);

/// Whether the map depends on the request's `supports`.
bool needsSupports(const FieldSettings& settings, const ColumnMapRequest& request);
/// A box outside which no part of a particle, or of its periodic images, counts. It may be infinite.
Box regionOf(const FieldSettings& settings, const ColumnMapRequest& request);

}  // namespace sph
