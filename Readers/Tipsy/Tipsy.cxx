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

/// The slot hsmooth often holds the gravitational softening, and rho a placeholder of 0 or 1.
void interpretGasSlots(Block& gas) {
  const std::vector<double> densities = sampleDoubles(gas.columns.at("rho"), gas.count);
  standardise(gas.columns, smoothingLengthName, {"smoothlength", "SPHH"});
  if (gas.columns.count(smoothingLengthName) == 0 && fitsDensity(gas, gas.columns.at("hsmooth"), densities)) {
    standardise(gas.columns, smoothingLengthName, {"hsmooth"});
  }
  standardise(gas.columns, "eps", {"hsmooth"});

  const auto allAre = [&](double value) {
    return std::all_of(densities.begin(), densities.end(),
                       [value](double density) { return density == value; });
  };
  const auto length = gas.columns.find(smoothingLengthName);
  const bool confirmed = length != gas.columns.end() && length->second.components == 1 &&
                         fitsDensity(gas, length->second, densities);
  if (allAre(0) || (allAre(1) && !confirmed)) {
    gas.columns.erase("rho");
  }
  standardise(gas.columns, densityName, {"rho"});
}

}  // namespace

TipsyBlocks tipsyBlocks(std::uint64_t gas, std::uint64_t dark, std::uint64_t stars) {
  return {{{gasType, gas, {}, {}, {}}, {"Dark Matter", dark, {}, {}, {}}, {"Stars", stars, {}, {}, {}}}};
}

void finishTipsy(const std::string& path, TipsyBlocks blocks, Part& part) {
  addTipsySideFiles(path, blocks, part.warnings);
  if (blocks[0].count > 0) {
    interpretGasSlots(blocks[0]);
  }
  part.conventions.supportFactor = 2;
  for (Block& block : blocks) {
    if (block.count > 0) {
      standardise(block.columns, smoothingLengthName, {"smoothlength"});
      part.blocks.push_back(std::move(block));
    }
  }
}

}  // namespace sph::readers
