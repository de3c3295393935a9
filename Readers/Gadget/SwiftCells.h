#pragma once

#include "Readers/Format.h"

namespace sph::readers {

/// The cells of SWIFT's group /Cells that hold the `count` particles of `group` in this file. None if they do
/// not hold each of them once, as in a file that was cut down afterwards.
std::vector<Cell> swiftCells(const std::string& path, const std::string& group, std::uint64_t count);

}  // namespace sph::readers
