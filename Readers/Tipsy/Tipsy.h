#pragma once

#include "Readers/Format.h"

// What binary and ASCII Tipsy files share.
namespace sph::readers {

/// Gas, dark matter and stars, in the order of the file.
using TipsyBlocks = std::array<Block, 3>;

TipsyBlocks tipsyBlocks(std::uint64_t gas, std::uint64_t dark, std::uint64_t stars);

/// Adds the arrays of the files named `path`.NAME, each with a value or a vector for every particle.
void addTipsySideFiles(const std::string& path, TipsyBlocks& blocks, std::vector<std::string>& warnings);

/// Adds the units, the cosmology and the box that the run's parameter file gives, for the blocks of `part`.
void addTipsyParameters(const std::string& path, Part& part);

/// Adds the side files, decides what the slots hsmooth and rho hold, and moves the blocks into `part`.
void finishTipsy(const std::string& path, TipsyBlocks blocks, Part& part);

}  // namespace sph::readers
