#pragma once

#include <map>

#include "Readers/Column.h"

namespace sph::readers {

/// The surface of a body, whose corners take the place of a snapshot's particles.
struct Mesh {
  /// The corners of the cell i are those from `starts[i]` up to `starts[i + 1]`.
  struct Cells {
    std::vector<std::int64_t> starts{0}, corners;

    std::size_t size() const { return starts.size() - 1; }
  };

  Cells lines, polygons;
  /// With a row for each line, and then for each polygon.
  std::map<std::string, Column> columns;

  std::size_t size() const { return lines.size() + polygons.size(); }
};

}  // namespace sph::readers
