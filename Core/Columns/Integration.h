#pragma once

#include <optional>

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/ColumnTables.h"
#include "Core/Columns/ColumnView.h"
#include "Core/Field/FieldSettings.h"
#include "Core/Field/Stream.h"

namespace sph {

/// The mean over each cell of integrals along its rays, row by row. Those of several processes add.
struct Columns {
  std::vector<double> values;
  /// Empty if the weight is the volume and every particle adds a positive value. Otherwise it is positive
  /// wherever a particle is met.
  std::vector<double> weights;
  std::uint64_t samples = 0;
  std::uint64_t samplesOfBusiestThread = 0;
};

struct ColumnRequest {
  ColumnView view;
  ColumnWeight weight = ColumnWeight::Volume;
  /// A cell is summed directly where interpolation would exceed `columnErrorAt` this, and all are at 0.
  double tolerance = defaultPixelTolerance;
  std::optional<Box> periodicBox;
  bool repeat = false;
  std::optional<Vector> flatAlong;  ///< the normal of a two-dimensional run, along which nothing repeats
  Progress progress;
};

/// The greatest relative error that a cell is estimated to have.
inline double columnErrorAt(double tolerance) {
  return std::max(tolerance * 10 / 3, 0.002);
}

/// Integrates particles along rays. That needs no knots, since it is linear. Returns nothing if the progress
/// aborts it, and throws Error for a periodic box that is too small.
std::optional<Columns> integrateColumns(const ParticleStream& particles, const ColumnTables& tables,
                                        ColumnRequest request);

}  // namespace sph
