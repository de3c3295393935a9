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

/// Gadget-4 may store positions as integers, whose whole range spans the box.
inline Column positionsFromIntegers(const std::string& path, const Column& integers, double boxSize) {
  if (!(boxSize > 0) || (integers.type != Number::UInt32 && integers.type != Number::UInt64)) {
    fail(path,
         "has integer positions, but not of 32 or 64 bits and with a BoxSize. Write it with real ones.");
  }
  return scaled(integers, boxSize / (integers.type == Number::UInt32 ? 0x1p32 : 0x1p64));
}

}  // namespace sph::readers
