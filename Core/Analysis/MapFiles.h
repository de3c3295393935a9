#pragma once

#include <string>

#include "Core/Particles/Numbers.h"
#include "Core/Resample/PointLattice.h"
#include "Core/Units/UnitTable.h"

// Maps, slices and grids as files of doubles. An axis with one value is left out, as long as two remain. A
// path is only a file's name, and replaces that file. Each throws Error if it cannot be written.

namespace sph {

/// A value for each node of a lattice, with x the fastest.
struct MapLayer {
  std::string name;
  std::vector<Numbers> components;
  std::optional<Unit> unit;
};

/// The first layer is the primary image, and the others are extensions. A vector's components are one more
/// axis. `units` are those of the particles, and `time` is theirs.
void writeFits(const std::string& path, const PointLattice& lattice, const std::vector<MapLayer>& layers,
               const UnitTable& units, std::optional<double> time = {});

/// NumPy's format, indexed [row, column] or [z, y, x], and then by a vector's components.
void writeNpy(const std::string& path, const PointLattice& lattice, const MapLayer& layer);

}  // namespace sph
