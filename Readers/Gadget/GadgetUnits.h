#pragma once

#include "Readers/CodeUnits.h"

// The units of Gadget and its relatives.
namespace sph::readers {

/// The arrays of binary and HDF5 files.
const Measures& gadgetMeasures();

/// What a file says about its run. A number that it does not state is 0.
struct GadgetRun {
  double time = 0, redshift = 0, boxSize = 0, hubbleParameter = 0;
  std::optional<bool> isCosmological;
  /// In cm, g and cm/s.
  double length = 0, mass = 0, velocity = 0;
  /// GIZMO has already divided the first two by the Hubble parameter.
  bool holdsH = false;
};

/// Gives `part` its scale factor and Hubble parameter, and returns the code's units. What `run` lacks comes
/// from the file parameters-usedvalues that the code leaves beside `path`.
CodeUnits gadgetUnits(const std::string& path, GadgetRun run, Part& part);

/// Adds the units of the arrays that have none yet. If the positions' is unknown, Gadget's usual ones are
/// assumed.
void addGadgetUnits(const std::string& path, const CodeUnits& code, Part& part);

}  // namespace sph::readers
