#pragma once

#include "Readers/Particles.h"

namespace sph::readers {

/// The blocks that a request asks for, checked and in its units. All have the same columns, of the same
/// number types.
struct Selection {
  std::string path;
  std::vector<Block> blocks;
  /// For a region: each block's smoothing lengths, also where that array is not asked for.
  std::vector<std::optional<Column>> lengths;
  /// Of the stored smoothing lengths, if the file settles it.
  std::optional<double> supportFactor;
  Description description;
};

/// Consecutive rows of a selection's block.
struct Run {
  std::size_t block = 0;
  Rows rows;
};
using Runs = std::vector<Run>;

std::uint64_t rowsIn(const Runs& runs);

/// Cuts ascending runs into pieces of one block each, at multiples of `rows` or of the file's larger chunks.
std::vector<Runs> cutIntoPieces(const Selection& selection, const Runs& runs, std::uint64_t rows);

/// The live particles of some runs, and their values.
class Gatherer {
public:
  /// The selection must have a block.
  Gatherer(const Selection& selection, Runs runs);

  std::uint64_t count() const { return count_; }
  Array positions() const;
  Array array(const std::string& name) const;
  /// Only for runs of one block.
  Array values(const Column& column) const;

private:
  Array gather(const std::function<const Column&(const Block&)>& columnOf) const;

  const Selection& selection_;
  Runs runs_;
  std::vector<std::vector<bool>> keeps_;  ///< each is empty if its whole run is kept
  std::uint64_t count_ = 0, room_ = 0;
};

/// The array's values as doubles.
std::vector<double> doublesOf(const Array& array);

}  // namespace sph::readers
