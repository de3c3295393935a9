#include "Readers/DualSPHysics/Masses.h"

#include <algorithm>
#include <cmath>

#include "Core/Error.h"
#include "Readers/DualSPHysics/Derived.h"
#include "Readers/Folders.h"

namespace sph::readers {
namespace {

struct IdRange {
  double first, end;
  double value;  ///< a density or a mass

  bool holds(double identifier) const { return identifier >= first && identifier < end; }
};

/// The mass of each floating body's particles, if the file of those bodies lies beside `path` and suits
/// `run`.
std::vector<IdRange> floatingBodies(const std::string& path, const Bi4Item& run) {
  std::vector<IdRange> bodies;
  try {
    const auto file = findBeside(path, "PartFloat.fbi4", {".", "data", "../data", ".."});
    std::map<std::string, std::vector<double>> lists;
    for (const auto& [name, count, column] : (file ? readFirstItem(*file) : Bi4Item()).arrays) {
      lists[name] = column ? readDoubles(*column, {0, count}) : std::vector<double>();
    }
    const std::vector<double>&firsts = lists["begin"], &counts = lists["count"], &masses = lists["mass"];
    const std::vector<double>& each = lists["massp"];  // since version 5
    double total = 0;
    for (std::size_t i = 0; i < std::min({firsts.size(), counts.size(), masses.size()}); ++i) {
      bodies.push_back({firsts[i], firsts[i] + counts[i], i < each.size() ? each[i] : masses[i] / counts[i]});
      total += std::isnormal(bodies.back().value) && bodies.back().value > 0 ? counts[i] : NAN;
    }
    return total == run.number("CaseNfloat", 0) ? bodies : std::vector<IdRange>();
  } catch (const Error&) {
    return {};  // the bodies then have the mass of the walls
  }
}

/// The identifiers of each phase.
std::vector<IdRange> rangesOf(const std::string& path, const Bi4Item& run, const RunLog& log) {
  std::vector<IdRange> ranges;
  for (const MarkerBlock& block : markerBlocks(path, run)) {
    if (log.wallsHavePhases || block.isFluid) {
      ranges.push_back({block.first, block.end, log.phases[std::min(ranges.size(), log.phases.size() - 1)]});
    }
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
      const auto holds = [&](const IdRange& range) { return range.holds(numbers[i]); };
      const auto distance = [own = values[i]](double phase) { return std::max(own / phase, phase / own); };
      if (const auto range = std::find_if(ranges.begin(), ranges.end(), holds); range != ranges.end()) {
        values[i] = range->value;
      } else if (!phases.empty() && values[i] > 0) {
        values[i] = *std::min_element(phases.begin(), phases.end(),
                                      [&](double a, double b) { return distance(a) < distance(b); });
      }
    }
    return values;
  });
}

}  // namespace

bool hasPhases(const Bi4Item& run, const RunLog& log) {
  const std::string solver = run.text("AppName");
  return (log.caseOf(run) != nullptr && !log.phases.empty()) ||
         solver.find("LiquidGas") != std::string::npos || solver.find("NNewtonian") != std::string::npos;
}

void addDualSphysicsMasses(const std::string& path, const Bi4Item& run, const RunLog& log, Columns& columns,
                           std::vector<std::string>& warnings) {
  const double fluid = run.number("MassFluid", 0), bound = run.number("MassBound", fluid);
  const auto types = scalarColumn(columns, "Type"), densities = scalarColumn(columns, densityName);
  if (!(fluid > 0) || (!types && fluid != bound)) {
    return;
  }
  const std::vector<double> phases = log.caseOf(run) != nullptr ? log.phases : std::vector<double>{};
  const double volume = fluid / run.number("Rhop0", NAN);
  const std::optional<Column> ids = identifiersIn(columns);
  const std::vector<IdRange> bodies =
      ids && run.number("CaseNfloat", 0) > 0 ? floatingBodies(path, run) : std::vector<IdRange>{};
  std::optional<Column> atRest;
  if (hasPhases(run, log)) {
    const std::vector<IdRange> ranges =
        phases.empty() || !ids ? std::vector<IdRange>{} : rangesOf(path, run, log);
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
        const std::vector<double> numbers = bodies.empty() ? std::vector<double>{} : readDoubles(*ids, rows);
        for (std::size_t i = 0; i < values.size(); ++i) {
          const bool isFluid = values[i] == fluidNumber;
          values[i] = atRest && (isFluid || forWalls) ? volume * rest[i] : isFluid ? fluid : bound;
          for (auto body = bodies.begin(); !isFluid && body != bodies.end(); ++body) {
            values[i] = body->holds(numbers[i]) ? body->value : values[i];
          }
        }
        return values;
      }));
}

}  // namespace sph::readers
