#pragma once

#include "Core/Columns/ColumnRule.h"
#include "Core/Columns/Pyramid.h"
#include "Core/Columns/Strips.h"

namespace sph {

/// Sums the columns of a part of a picture: through pyramids where it can, and directly where it must.
class Tile {
public:
  /// All three must outlive this.
  Tile(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule);

  /// Keeps each cell's estimated relative error below `error`. Returns the number of samples that it took, or
  /// nothing if `progress` aborts it.
  std::optional<std::uint64_t> sum(const ParticleSet& particles, double error, const Progress& progress);

  const Grid<double>& means(int sum) { return means_[sum]; }

private:
  /// The level of the pyramids that takes a footprint, or -1 if it is too small or too sharply cut.
  int levelOf(const Footprint& footprint) const;
  /// Chooses a splat's layer and nodes.
  bool prepare(const Particle& particle, Splat& splat) const;
  std::size_t add(const Splat& splat, const PixelRange& nodes);
  /// Moves the pyramids into the means. Returns whether it left out any doubted square.
  bool collapse(double error);
  bool isDoubted(const PixelRange& cells) const;
  std::size_t addToDoubted(const Splat& splat, const PixelRange& cells);

  const ColumnView& view_;
  const ColumnTables& tables_;
  const ColumnRule& rule_;
  Projector projector_;
  CellMeans means_;
  std::array<Pyramid, 2> pyramids_;
  int levels_ = 0;  ///< and the layer of the means
  Grid<char> doubted_;
  Grid<int> doubtedBefore_;  ///< the doubted squares below and to the left of each corner
};

}  // namespace sph
