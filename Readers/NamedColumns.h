#pragma once

#include "Readers/Format.h"

// Finds positions and the SPH quantities among columns whose names their author chose.
namespace sph::readers {

/// "h [au]" as "h" and "au".
std::pair<std::string, std::string> splitUnit(const std::string& name);

/// The names that stand for x, y and z. Where there is none, the name is empty.
std::array<std::string, 3> positionNames(const std::vector<std::string>& names);
/// Whether at least two do.
bool namesPositions(const std::vector<std::string>& names);
/// The names that stand for the smoothing length, mass and density, by their standard names.
Notes quantityNames(const std::vector<std::string>& names);

/// Gives those three their standard names, and notes their own names and units in `part`.
void standardiseQuantities(Columns& columns, Part& part);

/// A block with its positions taken from `columns`, standard names, and a vector for each triple such as vx,
/// vy, vz. Throws Error if there are no positions.
Block blockOf(const std::string& path, const std::string& type, std::uint64_t count, Columns columns,
              Part& part);

/// Adds `everything` as the block of all types, and a block for each value of its column `typeColumn`, if
/// those are a few whole numbers. `names` may name them. A particle without a value is of no type.
void addBlocksByType(Block everything, const std::string& typeColumn, const std::map<int, std::string>& names,
                     Part& part);

}  // namespace sph::readers
