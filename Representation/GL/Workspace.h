#pragma once

#include "Representation/GL/Buffer.h"
#include "Representation/GL/Variant.h"

namespace sph::gl {

/// The working buffers. They only grow, so a repeated frame allocates nothing.
struct Workspace {
  /// These throw Error if the device has no room.
  void loadFrame(const Scene& scene, const Plan& plan, const Frame& target, const Device& device);
  /// Returns the number of visits. It leaves the readings as they are, if the sector is the same.
  std::size_t loadSector(const Plan& plan, const Sector& sector, const Itinerary& itinerary,
                         const Variant& variant, const Device& device);
  void forgetReadings(const Sector& sector);

  /// Those that every pass uses.
  void bindShared() const;

  Buffer frame, slabs, colourTable, opacityTable, depths;
  Buffer parts, visits, firstVisits, counters, readings, rayCells, pixels, journeys;
  Buffer jobs, listed, candidates, marks;
  std::vector<bool> summed;  ///< for each of the sector's parts
};

/// What a sector needs of the workspace.
Costs costsOf(const Variant& variant);

}  // namespace sph::gl
