#pragma once

#include <cstdint>

#include "Core/Columns/ColumnView.h"
#include "Core/Columns/Grid.h"
#include "Core/Field/Particle.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// How a particle lies in a view.
struct Footprint {
  Vector centre;  ///< in the view's axes, and in support radii
  double inverseRadius;
  /// The middle and half the sides of the rectangle around it, in cells.
  double column, row, halfWidth, halfHeight;
  /// Its radius in cells where that is least. It is as smooth as a round footprint of this size.
  double size;
  std::uint32_t planes;  ///< a bit for each of the view's planes that cuts it
  bool meetsGeometry;

  bool isCut() const { return planes != 0 || meetsGeometry; }
};

/// Finds the footprints of particles in one view, which must outlive it.
class Projector {
public:
  explicit Projector(const ColumnView& view);

  /// False if the particle is hidden or cropped away. It may still lie beside the picture.
  bool project(const Particle& particle, Footprint& footprint) const;
  /// The cells that a footprint overlaps.
  PixelRange cellsOf(const Footprint& footprint) const;
  /// The share of a footprint's size over which its columns stay smooth, for all that cuts it.
  double smoothnessOf(const Footprint& footprint) const;

private:
  bool enclose(Footprint& footprint) const;
  bool meetGeometry(Footprint& footprint) const;

  const ColumnView& view_;
  Vector toColumn_;  ///< dotted with (x, y, 1), where a ray passes
  Vector toRow_;
  double columnsPerLength_, rowsPerLength_, leastCellsPerLength_;
  /// The least and the greatest of the view's depths, for each square of cells.
  Grid<float> leastDepth_, greatestDepth_;
};

}  // namespace sph
