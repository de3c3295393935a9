#pragma once

#include <optional>

#include "Core/Columns/ThreadSums.h"
#include "Core/Field/Periodic.h"
#include "Core/Field/Stream.h"

namespace sph {

/// Sums the columns of a part of a picture: through pyramids where it can, and directly where it must.
class Tile {
public:
  enum class Outcome {
    Summed,
    Aborted,
    NeedsWeights  ///< the rule has one sum, to which a particle adds 0 or less
  };

  /// Keeps each cell's estimated relative error below `error`. All but the rule must outlive this.
  Tile(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule, double error,
       const ParticleStream& particles, const std::optional<Images>& images);

  Outcome sum(const Progress& progress);

  const Grid<double>& means(int sum) const { return means_[sum]; }
  /// Those that each thread took.
  std::vector<std::uint64_t> samples() const;

private:
  using Add = std::function<void(ThreadSums&, std::size_t piece, const ParticleSet::Batch&, int count)>;

  /// Hands the particles of some pieces and their images to the threads.
  Outcome pass(const std::vector<std::size_t>& pieces, const Add& add, const Progress& progress);
  void gatherMeans();
  /// Moves the pyramids into the means, and clears the squares that it doubts.
  Doubts collapse();

  TileSetup setup_;
  double error_;
  const ParticleStream& particles_;
  const std::optional<Images>& images_;
  std::vector<ThreadSums> threads_;
  CellMeans::Sums means_;
};

}  // namespace sph
