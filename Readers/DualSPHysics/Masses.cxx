#include "Readers/DualSPHysics/Masses.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "Core/Error.h"

namespace sph::readers {
namespace {

struct IdRange {
  double first, end, density;
};

/// The identifiers of each phase. Only Part_Head.ibi4 has the sizes of the blocks that they count through.
std::vector<IdRange> rangesOf(const std::string& path, const RunLog& log) {
  std::vector<IdRange> ranges;
  try {
    if (const auto file = findBeside(path, "Part_Head.ibi4", {".", "data", "../data", ".."})) {
      const Bi4Item head = readBi4(*file);
      double end = 0;
      for (const Bi4Item& block : head.items.front().items) {
        const double first = std::exchange(end, end + block.number("Count", 0));
        if (log.wallsHavePhases || block.text("Type") == "Fluid") {
          ranges.push_back({first, end, log.phases[std::min(ranges.size(), log.phases.size() - 1)]});
        }
      }
    }
  } catch (const Error&) {
    // The densities will do.
  }
  return ranges.size() == log.phases.size() ? ranges : std::vector<IdRange>{};
}

/// Each particle's density at rest: that of its block, or else that of the phase that is nearest to its own.
Column restDensities(const std::vector<double>& phases, const std::vector<IdRange>& ranges, const Column& ids,
                     const Column& densities) {
  return computedColumn(1, [=](Rows rows) {
    const std::vector<double> numbers = readDoubles(ids, rows);
    std::vector<double> values = readDoubles(densities, rows);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const auto holds = [&](const IdRange& range) {
        return numbers[i] >= range.first && numbers[i] < range.end;
      };
      const auto distance = [own = values[i]](double phase) { return std::max(own / phase, phase / own); };
      if (const auto range = std::find_if(ranges.begin(), ranges.end(), holds); range != ranges.end()) {
        values[i] = range->density;
      } else if (!phases.empty() && values[i] > 0) {
        values[i] = *std::min_element(phases.begin(), phases.end(),
                                      [&](double a, double b) { return distance(a) < distance(b); });
      }
    }
    return values;
  });
}

}  // namespace

void addDualSphysicsMasses(const std::string& path, const Bi4Item& run, const RunLog& log, Columns& columns,
                           std::vector<std::string>& warnings) {
  const double fluid = run.number("MassFluid", 0), bound = run.number("MassBound", fluid);
  const auto types = scalarColumn(columns, "Type"), densities = scalarColumn(columns, densityName);
  if (!(fluid > 0) || (!types && fluid != bound)) {
    return;
  }
  const std::vector<double> phases = log.caseOf(run) != nullptr ? log.phases : std::vector<double>{};
  const std::string solver = run.text("AppName");
  const bool hasPhases = !phases.empty() || solver.find("LiquidGas") != std::string::npos ||
                         solver.find("NNewtonian") != std::string::npos;
  const double volume = fluid / run.number("Rhop0", NAN);
  std::optional<Column> atRest;
  if (hasPhases) {
    const std::optional<Column> ids = identifiersIn(columns);
    const std::vector<IdRange> ranges = phases.empty() || !ids ? std::vector<IdRange>{} : rangesOf(path, log);
    if (volume > 0 && (densities || !ranges.empty())) {
      atRest = restDensities(phases, ranges, ids.value_or(constantColumn(-1)),
                             densities.value_or(constantColumn(fluid / volume)));
      columns.erase(massName);
    }
    if (phases.empty() || !atRest) {
      warnings.push_back(aboutFile(
          path, atRest ? "may have several phases, but no Run.out beside it gives their masses. Each "
                         "particle's is taken from its density. Keep the file in its run's folder."
                       : "may have several phases, but nothing tells them apart, so all have one "
                         "mass. Export it with Idp and Rhop, and keep it in its run's folder."));
    }
  }
  columns.emplace(
      massName, computedColumn(1, [=, types = types.value_or(constantColumn(fluidNumber)),
                                   forWalls = log.wallsHavePhases](Rows rows) {
        std::vector<double> values = readDoubles(types, rows);
        const std::vector<double> rest = atRest ? readDoubles(*atRest, rows) : std::vector<double>{};
        for (std::size_t i = 0; i < values.size(); ++i) {
          const bool isFluid = values[i] == fluidNumber;
          values[i] = atRest && (isFluid || forWalls) ? volume * rest[i] : isFluid ? fluid : bound;
        }
        return values;
      }));
}

}  // namespace sph::readers
