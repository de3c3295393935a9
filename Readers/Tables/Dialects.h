#pragma once

#include "Readers/Format.h"
#include "Readers/Tables/Layout.h"

// What the tables of particular codes say beyond their columns.
namespace sph::readers {

/// The time that an export of SPLASH or DualSPHysics states above its rows, or NaN.
double statedTime(const TableLayout& layout);

bool isOfTecplot(const TableLayout& layout);
bool isOfSplash(const TableLayout& layout);
bool isOfDualSphysics(const TableLayout& layout);
/// The number of particles of each type, from 1 on, that an export of SPLASH says it has.
std::vector<std::uint64_t> splashCounts(const TableLayout& layout);
/// The number of particles that the export of either says it has.
std::optional<std::uint64_t> statedCount(const TableLayout& layout);

/// The names of the leading columns, if the rows are miluphcuda's output, which has no header.
std::vector<std::string> miluphcudaNames(const TableLayout& layout);

}  // namespace sph::readers
