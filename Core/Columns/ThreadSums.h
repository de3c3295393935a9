#pragma once

#include "Core/Columns/CellMeans.h"
#include "Core/Columns/Deposits.h"
#include "Core/Columns/Doubts.h"
#include "Core/Columns/FittedShares.h"
#include "Core/Columns/Sorting.h"

namespace sph {

/// What all threads of a tile read. The view and the tables must outlive it.
struct TileSetup {
  /// Without `interpolates` every cell is summed directly.
  TileSetup(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule, bool interpolates);

  const ColumnView& view;
  const ColumnTables& tables;
  ColumnRule rule;
  int levels;  ///< of the pyramids
  Projector projector;
  CellMeans cellMeans;
  FittedShares shares;
  Sorter sorter;
  Stencils stencils;
};

/// One thread's share of a tile's sums. Each takes up memory once it is needed.
class ThreadSums {
public:
  explicit ThreadSums(const TileSetup& setup);

  /// Widens `reached` to the cells that doubts about these particles could concern.
  void add(const ParticleSet::Batch& batch, int count, PixelRange& reached);
  /// Adds particles directly, and to the doubted cells alone.
  void addToDoubted(const ParticleSet::Batch& batch, int count, const Doubts& doubts);

  /// Tells the signs of all amounts so far.
  const SortedBatch& sorted() const { return sorted_; }

  CellMeans::Sums means;
  /// For each square, the greatest share that one of its small discs can have added to a cell.
  std::array<Grid<double>, 2> peaks;
  std::array<Pyramid, 2> pyramids;
  std::array<Deposits, 2> deposits;
  std::uint64_t samples = 0;  ///< and shares of cells and nodes

private:
  CellMeans::Sums& madeMeans();
  void notePeaks(const Discs::List& list);
  /// The level of the pyramids that takes a footprint, or -1 if it is too small or too sharply cut.
  int levelOf(const Footprint& footprint) const;
  void sample(const Footprint& footprint, const Amounts& amounts, int level);
  Amounts amountsAt(int place) const {
    return {sorted_.discs.amounts[0][place], sorted_.discs.amounts[1][place]};
  }

  const TileSetup& setup_;
  SortedBatch sorted_;
};

}  // namespace sph
