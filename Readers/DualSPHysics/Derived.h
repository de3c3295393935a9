#pragma once

#include "Readers/DualSPHysics/Log.h"

// The arrays that DualSPHysics's own tools derive from what it stores.
namespace sph::readers {

/// A block of particles with one marker. Identifiers count through the blocks.
struct MarkerBlock {
  double first, end, marker;
  bool isFluid;
};

/// From the file Part_Head.ibi4 of the run that `path` belongs to. None if it is missing, or of another run.
std::vector<MarkerBlock> markerBlocks(const std::string& path, const Bi4Item& run);

/// Adds Mk, unless `columns` have it.
void addMarkers(const std::string& path, const Bi4Item& run, Columns& columns);

/// Adds Pressure: the file's Press, or else that of Tait's equation of state with the constants of `run`.
void addPressures(const Bi4Item& run, Columns& columns);

}  // namespace sph::readers
