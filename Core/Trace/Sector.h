#pragma once

#include "Core/Trace/Plan.h"

namespace sph {

/// What a back end needs in memory.
struct Costs {
  std::size_t perRay = 0;
  std::size_t perPixel = 0;
};

/// A part of the frame whose readings are in memory together.
struct Sector {
  /// The rays of one of the plan's bricks that the sector needs.
  struct Part {
    int brick;
    PixelRange rays;
  };

  PixelRange pixels;
  std::vector<Part> parts;  ///< in the plan's order

  std::size_t bytes(const Costs& costs) const;
};

/// Halves `whole` until each sector needs at most `budget` bytes, or is one block. `visit` gets them in turn,
/// and ends the walk by returning false, which is then the result.
bool forEachSector(const Plan& plan, const Sector& whole, const Costs& costs, std::size_t budget,
                   const std::function<bool(const Sector&)>& visit);

Sector wholeOf(const Plan& plan, const PixelRange& pixels);

/// One slab, as one block of pixels meets it.
struct Visit {
  int slab = 0;
  int around = -1;  ///< the block's last visit before this one whose window holds this one's
  /// The sector's parts among the two by two bricks about the block, or -1. An index is the lowest bit of a
  /// brick's column, plus twice that of its row.
  std::array<int, 4> parts{-1, -1, -1, -1};
};

/// The visits of each of a sector's blocks, row by row, in the order of the slabs.
class Itinerary {
public:
  Itinerary(const Plan& plan, const Sector& sector);

  int columns() const { return blocks_.width(); }
  int rows() const { return blocks_.height(); }
  /// The whole block, also where it sticks out of the sector.
  PixelRange pixelsOf(int block) const;
  const std::vector<Visit>& visitsOf(int block) const { return visits_[block]; }

private:
  PixelRange blocks_;
  std::vector<std::vector<Visit>> visits_;
};

/// The rays across a sector, on the finest lattice of each block.
std::uint64_t raysAcross(const Scene& scene, const Plan& plan, const Sector& sector,
                         const Itinerary& itinerary);

}  // namespace sph
