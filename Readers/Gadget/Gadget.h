#pragma once

#include "Readers/Format.h"

// What Gadget's binary and HDF5 files share.
namespace sph::readers {

/// Types 2 and 3, and those above 5, mean something else in each code, so they go by number.
inline std::string gadgetTypeName(std::size_t type) {
  switch (type) {
    case 0:
      return gasType;
    case 1:
      return "Dark Matter";
    case 4:
      return "Stars";
    case 5:
      return "Black Holes";
    default:
      return "Type " + std::to_string(type);
  }
}

/// Gives particles without a mass array the mass in the header's table.
inline void addTableMass(Block& block, double mass) {
  if (mass > 0) {
    block.columns.emplace(massName, constantColumn(mass));
  }
}

}  // namespace sph::readers
