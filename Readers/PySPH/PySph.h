#pragma once

#include "Readers/Format.h"

// What PySPH's HDF5 and npz files share.
namespace sph::readers {

/// Each property of a particle array, as its number of values and those values, one to a row.
using PySphProperties = std::map<std::string, std::pair<std::uint64_t, Column>>;

/// Adds a particle array as the type `name`.
void addPySphArray(const std::string& path, const std::string& name, const PySphProperties& properties,
                   Part& part);

}  // namespace sph::readers
