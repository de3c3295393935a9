#pragma once

#include <optional>

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/ColumnTables.h"
#include "Core/Columns/ColumnView.h"
#include "Core/Field/PixelUnits.h"

namespace sph {

/// The mean over each cell of integrals along its rays, row by row. Those of several processes add.
struct Columns {
  std::vector<double> values;
  /// Empty if every particle adds a positive value. Otherwise it is positive wherever a particle is met.
  std::vector<double> weights;
  std::uint64_t samples = 0;
};

/// Particles, ready to be integrated along the rays of any view. That needs no knots, since it is linear.
class ColumnField {
public:
  /// With `Weighting::Mass` it sums m value W and m W, and otherwise (m value / density) W. All of the
  /// settings' ranks make it together, each from the particles that it owns. Throws Error.
  /// For `dimensions`, see `ColumnTables`.
  ColumnField(const ParticleSet& particles, const FieldSettings& settings, int dimensions = 3);

  /// A cell is summed directly where interpolation would exceed `errorAt(tolerance)`, and all are at 0.
  /// Returns nothing if `progress` aborts it.
  std::optional<Columns> integrate(ColumnView view, double tolerance, const Progress& progress) const;
  /// The same for a camera, in its own `units` or in others. Throws Error if the camera is degenerate.
  Frame render(const FrameRequest& request, const PixelUnits& units) const;

  /// The greatest relative error that a cell is estimated to have.
  static double errorAt(double tolerance) { return std::max(tolerance * 10 / 3, 0.002); }

  const PixelUnits& units() const { return units_; }

private:
  ParticleSet particles_;
  ColumnTables tables_;
  std::optional<Box> periodicBox_;
  ColumnRule rule_;
  PixelUnits units_;
};

}  // namespace sph
