#pragma once

#include "Readers/Format.h"
#include "Readers/Tables/Layout.h"

// What "splash to ascii" and "splash to csv" write.
namespace sph::readers {

/// Its labels stand in columns of 24 or 16 letters, and are cut to fit. Empty if the line is not like that.
std::vector<std::string> namesInColumns(std::string_view line, std::size_t width);

/// Completes each unit that was cut short from the header's line of units, or else removes it.
void mendCutUnits(TableLayout& layout);

/// The type for which the column itype has "*", as it does for any above 9. Nothing if several occur.
std::optional<int> typeOfStars(const TableLayout& layout);

/// Adds the block of all particles, and one for each type, by the column itype or else by the header's
/// counts.
void addSplashBlocks(const TableLayout& layout, Block everything, Part& part);

}  // namespace sph::readers
