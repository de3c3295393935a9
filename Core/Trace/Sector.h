#pragma once

#include "Core/Trace/Plan.h"

namespace sph {

/// What a back end needs in memory.
struct Costs {
  std::size_t perRay = 0;
  std::size_t perPixel = 0;
};

/// A piece of the frame whose readings are in memory together.
struct Sector {
  /// The rays of one of the plan's bricks that the sector needs.
  struct Portion {
    int brick;
    PixelRange rays;
  };

  PixelRange pixels;
  std::vector<Portion> portions;  ///< in the plan's order

  std::size_t bytes(const Costs& costs) const;
};

/// Halves `whole` until each sector needs at most `budget` bytes, or is one pane. `visit` gets them in turn,
/// and ends the walk by returning false, which is then the result.
bool forEachSector(const Plan& plan, const Sector& whole, const Costs& costs, std::size_t budget,
                   const std::function<bool(const Sector&)>& visit);

Sector wholeOf(const Plan& plan, const PixelRange& pixels);

/// One slab, as one pane of pixels meets it.
struct Visit {
  int slab = 0;
  int around = -1;  ///< the pane's last visit before this one whose window holds this one's
  /// The sector's portions among the two by two bricks about the pane, or -1. An index is the lowest bit of a
  /// brick's column, plus twice that of its row.
  std::array<int, 4> portions{-1, -1, -1, -1};
};

/// The visits of each of a sector's panes, row by row, in the order of the slabs.
class Itinerary {
public:
  Itinerary(const Plan& plan, const Sector& sector);

  int columns() const { return panes_.width(); }
  int rows() const { return panes_.height(); }
  /// The whole pane, also where it sticks out of the sector.
  PixelRange pixelsOf(int pane) const;
  const std::vector<Visit>& visitsOf(int pane) const { return visits_[pane]; }

private:
  PixelRange panes_;
  std::vector<std::vector<Visit>> visits_;
};

/// The rays across a sector, on the finest lattice of each pane.
std::uint64_t raysAcross(const Scene& scene, const Plan& plan, const Sector& sector,
                         const Itinerary& itinerary);

}  // namespace sph
