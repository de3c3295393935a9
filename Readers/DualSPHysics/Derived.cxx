#include "Readers/DualSPHysics/Derived.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "Core/Error.h"
#include "Readers/Folders.h"

namespace sph::readers {

std::vector<MarkerBlock> markerBlocks(const std::string& path, const Bi4Item& run) {
  std::vector<MarkerBlock> blocks;
  try {
    if (const auto file = findBeside(path, "Part_Head.ibi4", {".", "data", "../data", ".."})) {
      const Bi4Item head = readBi4(*file);
      double end = 0;
      for (const Bi4Item& block : head.items.front().items) {
        const double first = std::exchange(end, end + block.number("Count", 0));
        blocks.push_back({first, end, block.number("Mk", NAN), block.text("Type") == "Fluid"});
      }
      if (const double count = head.number("CaseNp", NAN);
          std::islessgreater(count, run.number("CaseNp", count))) {
        blocks.clear();
      }
    }
  } catch (const Error&) {
    // The particles can do without.
  }
  return blocks;
}

void addMarkers(const std::string& path, const Bi4Item& run, Columns& columns) {
  const std::optional<Column> ids = identifiersIn(columns);
  const std::vector<MarkerBlock> blocks =
      ids && columns.count("Mk") == 0 ? markerBlocks(path, run) : std::vector<MarkerBlock>();
  if (blocks.empty() || std::isnan(blocks.front().marker)) {
    return;
  }
  columns.emplace(
      "Mk", computedColumn(1, [ids = *ids, blocks](Rows rows) {
        std::vector<double> values = readDoubles(ids, rows);
        for (double& value : values) {
          // What an inlet has added since belongs to the last block, which is of fluid.
          value = std::partition_point(blocks.begin(), blocks.end() - 1, [value](const MarkerBlock& block) {
                    return block.end <= value;
                  })->marker;
        }
        return values;
      }));
}

void addPressures(const Bi4Item& run, Columns& columns) {
  for (const char* name : {"Press", "Press [Pa]"}) {
    if (const std::optional<Column> stored = scalarColumn(columns, name)) {
      columns.emplace("Pressure", *stored);
    }
  }
  const std::optional<Column> densities = scalarColumn(columns, densityName);
  const double stiffness = run.number("B", 0), atRest = run.number("Rhop0", 0),
               power = run.number("Gamma", 0);
  if (densities && stiffness > 0 && atRest > 0 && power > 0) {
    columns.emplace("Pressure", computedColumn(1, [=, densities = *densities](Rows rows) {
                      std::vector<double> values = readDoubles(densities, rows);
                      for (double& value : values) {
                        value = stiffness * (std::pow(value / atRest, power) - 1);
                      }
                      return values;
                    }));
  }
}

}  // namespace sph::readers
