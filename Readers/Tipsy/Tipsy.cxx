#include "Readers/Tipsy/Tipsy.h"

#include <algorithm>
#include <cmath>

namespace sph::readers {
namespace {

/// Whether nine in ten lengths put 12 to 230 neighbours within 2h, at the stored mass and density.
bool fitsDensity(const Block& gas, const Column& length, const std::vector<double>& densities) {
  const std::vector<double> lengths = sampleDoubles(length, gas.count);
  const std::vector<double> masses = sampleDoubles(gas.columns.at(massName), gas.count);
  std::size_t fitting = 0;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const double spacings = lengths[i] * std::cbrt(densities[i] / masses[i]);
    fitting += spacings >= 0.7 && spacings <= 1.9 ? 1 : 0;
  }
  return 10 * fitting >= 9 * lengths.size();
}

bool isConstant(const Block& gas, const std::string& slot) {
  const Column& column = gas.columns.at(slot);
  const double first = readDoubles(column, {0, 1}).front();
  return gas.count > 1 && allValues(column, gas.count, [first](double value) { return value == first; });
}

/// The slot hsmooth often holds the gravitational softening. A constant, there or in rho, was never computed.
void interpretGasSlots(const std::string& path, Block& gas, std::vector<std::string>& warnings) {
  standardise(gas.columns, smoothingLengthName, {"smoothlength", "SPHH"});
  if (isConstant(gas, "rho")) {
    gas.columns.erase("rho");
    warnings.push_back(
        aboutFile(path, "has one placeholder as every particle's rho. That array is left out."));
  } else if (!isConstant(gas, "hsmooth") &&
             fitsDensity(gas, gas.columns.at("hsmooth"), sampleDoubles(gas.columns.at("rho"), gas.count))) {
    standardise(gas.columns, smoothingLengthName, {"hsmooth"});
  }
  standardise(gas.columns, "eps", {"hsmooth"});
  standardise(gas.columns, densityName, {"rho"});
}

}  // namespace

TipsyBlocks tipsyBlocks(std::uint64_t gas, std::uint64_t dark, std::uint64_t stars) {
  return {{{gasType, gas, {}, {}, {}}, {"Dark Matter", dark, {}, {}, {}}, {"Stars", stars, {}, {}, {}}}};
}

void finishTipsy(const std::string& path, TipsyBlocks blocks, Part& part) {
  addTipsySideFiles(path, blocks, part.warnings);
  if (blocks[0].count > 0) {
    interpretGasSlots(path, blocks[0], part.warnings);
  }
  part.conventions.supportFactor = 2;
  for (Block& block : blocks) {
    if (block.count > 0) {
      standardise(block.columns, smoothingLengthName, {"smoothlength"});
      part.blocks.push_back(std::move(block));
    }
  }
  addTipsyParameters(path, part);
}

}  // namespace sph::readers
