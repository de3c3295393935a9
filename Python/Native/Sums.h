#pragma once

#include "Core/Analysis/GridLayout.h"
#include "Core/Analysis/SliceLattice.h"
#include "Core/Analysis/VelocityMap.h"
#include "Input/ProjectionSettings.h"
#include "Python/Native/Supply.h"

// Maps, slices, grids and probes. They are sums, so they take the particles in pieces. All throw Error.

namespace sph::python {

/// The values of one array at each point.
struct Sampled {
  std::string name;
  int components = 1;
  std::vector<double> numbers;
  std::optional<Unit> unit;
};

struct Sums {
  PointLattice lattice;  ///< of the points, or of the middles of a map's cells
  std::vector<Sampled> fields;
};

/// A mean is weighted by the demand's opacity array, or else by the density. The unit is checked first.
Sums project(Supply& supply, const ProjectionSettings& settings, MapQuantity quantity, bool weighted,
             const std::string& unit);

// These give a field for each array of the demand, and then the weight if the settings ask for it.
Sums slice(Supply& supply, const SliceRequest& request);
Sums grid(Supply& supply, const GridRequest& request);
Sums probe(Supply& supply, const std::vector<Vector>& points);

}  // namespace sph::python
