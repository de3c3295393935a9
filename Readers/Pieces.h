#pragma once

#include "Readers/Region.h"

namespace sph::readers {

/// The particles of a request, to be read a piece at a time or all at once. All that concerns the whole file
/// has been checked. Threads may call it at once, and it does not need its `Snapshot`. It throws Error.
class Pieces {
public:
  Pieces(Selection selection, const Request& request, std::uint64_t rowsPerPiece);

  std::size_t size() const { return pieces_.size(); }
  /// The rows of all pieces. Dead particles, and those outside the region, are among them.
  std::uint64_t count() const { return rowsIn(runs_); }

  /// No particles, but the description, and each array's number type and components.
  Particles describe() const;
  /// The particles of a piece, without the description. A region may leave none.
  Particles read(std::size_t piece) const;
  /// Those of all pieces, in order and with the description.
  Particles readAll(const Progress& progress = {}) const;
  /// About `count` particles with the description, in runs that are spread over the file whatever the region
  /// and the share. Where large chunks are compressed, they all come from the first.
  Particles sample(std::uint64_t count) const;

private:
  Particles readRuns(const Runs& runs, const Progress& progress = {}) const;
  Particles readRegion(const Progress& progress) const;
  Particles described(Particles particles) const;
  void checkCount(std::uint64_t count) const;

  Selection selection_;
  bool withPositions_;
  bool isWhole_;  ///< or else other ranks have shares
  std::optional<Region> region_;
  Runs runs_;
  std::vector<Runs> pieces_;
};

}  // namespace sph::readers
