#pragma once

#include "Readers/Selection.h"
#include "Readers/Target.h"

namespace sph::readers {

/// Finds the particles whose support reaches a request's box.
class Region {
public:
  /// Passes over the positions of types that have no smoothing length. Throws Error.
  Region(const Selection& selection, const Request& request);

  /// The rows of a block that may reach the box. Where the file lists its cells, this passes over the
  /// smoothing lengths. Else they are all rows.
  Runs candidates(const Selection& selection, std::size_t block) const;
  /// Those of some particles of a block that do. `lengths` is empty if the block has none.
  std::vector<std::size_t> reaching(std::size_t block, const Array& positions, const Array& lengths) const;

private:
  Target target_;
  double supportFactor_;
  /// For each block, how far from the box particles without a smoothing length are taken.
  std::vector<double> margins_;
};

}  // namespace sph::readers
