#pragma once

#include "Readers/Format.h"

// Which blocks a request for a type means.
namespace sph::readers {

inline constexpr const char* typeArrayName = "ParticleType";

/// What "Gas" stands for: the gas, else the fluid, else all where the file mixes them, else the commonest
/// type, with a warning.
std::string defaultType(const std::string& path, const std::vector<Block>& blocks,
                        std::vector<std::string>& warnings);

/// Blocks that hold each particle once, with the same arrays. An array that a type lacks is NaN there. Where
/// the file keeps its types apart, `typeArrayName` numbers them, and `names` gets the name of each number.
std::vector<Block> blocksOfEveryType(const std::vector<Block>& blocks, Notes& names);

}  // namespace sph::readers
