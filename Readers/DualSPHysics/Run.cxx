#include "Readers/DualSPHysics/Run.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "Core/Error.h"
#include "Readers/CodeUnits.h"
#include "Readers/DualSPHysics/Derived.h"
#include "Readers/DualSPHysics/Masses.h"
#include "Readers/DualSPHysics/Zones.h"
#include "Readers/Folders.h"
#include "Readers/NamedColumns.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

namespace fs = std::filesystem;

/// The number that ends an export's name.
std::string numberOf(const std::string& path) {
  const std::string name = fs::path(path).filename().string();
  const std::size_t start = name.rfind('_') + 1;
  return name.substr(start, name.find('.', start) - start);
}

/// The .bi4 file with the number that ends the export's name or, if `orFirst`, the run's first.
std::optional<Bi4Item> binaryBeside(const std::string& path, bool orFirst) {
  const std::string number = numberOf(path);
  for (const std::string& part : {number, "p00_" + number, std::string(orFirst ? "0000" : number)}) {
    try {
      if (const auto file = findBeside(path, "Part_" + part + ".bi4",
                                       {".", "data", "../data", "..", "data_vres00", "../data_vres00"})) {
        return readBi4(*file);
      }
    } catch (const Error&) {
      // The next one may do. If none does, the lack of constants gets a warning.
    }
  }
  return std::nullopt;
}

/// Identifiers count through the fixed, the moving and the floating particles, and then the fluid.
void addTypes(const Bi4Item& run, Columns& columns) {
  const auto ids = identifiersIn(columns);
  if (!ids || run.numbers.count("CaseNfixed") == 0) {
    return;
  }
  const double fixed = run.number("CaseNfixed", 0), moving = fixed + run.number("CaseNmoving", 0);
  const std::array ends = {fixed, moving, moving + run.number("CaseNfloat", 0)};
  columns.emplace("Type", computedColumn(1, [ids = *ids, ends](Rows rows) {
                    std::vector<double> values = readDoubles(ids, rows);
                    for (double& value : values) {
                      value = value < ends[0] ? 0 : value < ends[1] ? 1 : value < ends[2] ? 2 : fluidNumber;
                    }
                    return values;
                  }));
}

void nameArrays(Columns& columns, Part& part) {
  standardise(columns, smoothingLengthName, {"Hvar"});
  standardiseQuantities(columns, part);
}

void addConstants(const std::string& path, const Bi4Item& run, const RunLog& log, Columns& columns,
                  Part& part) {
  addTypes(run, columns);
  addMarkers(path, run, columns);
  addDualSphysicsMasses(path, run, log, columns, part.warnings);
  if (run.number("H", 0) > 0) {
    columns.emplace(smoothingLengthName, constantColumn(run.number("H", 0)));
  }
}

/// Only the log names the kernel, and it may be that of another case. Wendland's is the code's default.
std::string kernelOf(const Bi4Item& run, const RunLog& log) {
  const Bi4Item* logged = log.caseOf(run);
  return logged && startsWith(logged->text("Kernel"), "Cubic") ? "Cubic Spline" : "Wendland C2";
}

/// A log does not say, but in two dimensions the mass is that of a square.
int dimensionsOf(const Bi4Item& run) {
  const double square = run.number("Rhop0", NAN) * std::pow(run.number("Dp", NAN), 2);
  const bool isOfSquare =
      std::abs(run.number("MassFluid", NAN) / square - 1) < 1e-3 && run.number("Dp", 1) != 1;
  return run.number("Data2d", isOfSquare ? 1 : 0) != 0 ? 2 : 3;
}

void addSiUnits(const Bi4Item& run, Part& part) {
  static const Measures measures = {{"Vel", "m/s"},
                                    {"Ace", "m/s^2"},
                                    {"Vor", "s^-1"},
                                    {"Press Pressure", "Pa", 0, true},
                                    {"Rhop Rho", "kg/m^3"}};
  addUnits({}, measures, part);
  divideMassByDepth(dimensionsOf(run), part.units);
}

void addParticles(const Bi4Item& run, const RunLog& log, Block particles, Part& part) {
  part.conventions.kernel = kernelOf(run, log);
  part.conventions.supportFactor = 2;
  addPressures(hasPhases(run, log) ? Bi4Item() : run, particles.columns);
  addBlocksByType(std::move(particles), "Type",
                  {{0, "Fixed"}, {1, "Moving"}, {2, "Floating"}, {fluidNumber, fluidType}}, part);
}

/// The constants of each zone of an export's run: those of its .bi4 files, or else those of the log.
std::vector<Bi4Item> zonesOf(const std::string& path, const std::vector<std::string>& ofStep,
                             const RunLog& log) {
  const std::vector<std::string> files = ofStep.empty() ? filesOfZones(path, "Part_0000.bi4") : ofStep;
  if (files.size() < std::max<std::size_t>(log.cases.size(), 2)) {
    return log.cases;
  }
  std::vector<Bi4Item> zones(files.size());
  std::transform(files.begin(), files.end(), zones.begin(), readBi4);
  return zones;
}

}  // namespace

void addDualSphysicsParticles(const std::string& path, const Bi4Item& root, Block particles, Part& part) {
  const RunLog log = readLog(path, part.warnings);
  nameArrays(particles.columns, part);
  addConstants(path, root, log, particles.columns, part);
  addParticles(root, log, std::move(particles), part);
  addSiUnits(root, part);
}

void addDualSphysicsExport(const std::string& path, Block particles, Part& part) {
  const RunLog log = readLog(path, part.warnings);
  const Bi4Item run = binaryBeside(path, true).value_or(log.cases.front());
  const std::vector<std::string> files = filesOfZones(path, "Part_" + numberOf(path) + ".bi4");
  const std::vector<Bi4Item> zones = zonesOf(path, files, log);
  const bool known = run.number("H", 0) > 0;
  // Any program may have written a VTK file.
  const bool foreign = !known && particles.columns.count("Idp") + particles.columns.count("Rhop") == 0;
  nameArrays(particles.columns, part);
  if (zones.size() == 1) {
    addConstants(path, run, log, particles.columns, part);
  } else if (!addZoneConstants(zones, files, particles)) {
    part.warnings.push_back(
        aboutFile(path, "is of a run with " + std::to_string(zones.size()) +
                            " zones, but does not say which one a particle is in, so h is not known. "
                            "Keep the .bi4 files of its step, or export it with -vars:+zone."));
  }
  if (!known && particles.columns.count(smoothingLengthName) == 0) {
    part.warnings.push_back(
        aboutFile(path,
                  "has no Run.out or .bi4 file beside it that gives h and the mass. Keep it in "
                  "its run's folder, or set Smoothing Length and Mass."));
  }
  addParticles(run, log, std::move(particles), part);
  if (!known) {
    part.conventions = {};
  }
  if (!foreign) {
    addSiUnits(run, part);
  }
}

void addDualSphysicsMesh(const std::string& path, Block corners, Part& part) {
  part.blocks.push_back(std::move(corners));
  if (binaryBeside(path, true)) {
    part.units = UnitTable({{UnitTable::lengthKey, "m"}, {UnitTable::timeKey, "s"}});
  }
}

std::optional<RunConstants> runBeside(const std::string& path, const std::vector<std::string>& arrays) {
  Part part;
  Columns& columns = part.blocks.emplace_back().columns;
  for (const std::string& name : arrays) {
    columns[name] = {};
  }
  if (!identifiersIn(columns) && columns.count("Rhop") == 0) {
    return std::nullopt;
  }
  const RunLog log = readLog(path, part.warnings);
  const Bi4Item run = binaryBeside(path, true).value_or(log.cases.front());
  if (!(run.number("H", 0) > 0)) {
    return std::nullopt;
  }
  addSiUnits(run, part);
  RunConstants constants{kernelOf(run, log), dimensionsOf(run), part.units.rows()};
  if (log.cases.size() == 1 && filesOfZones(path, "Part_0000.bi4").size() < 2) {
    constants.smoothingLength = run.number("H", 0);
    constants.volume = run.number("MassFluid", 0) / run.number("Rhop0", infinity);
    constants.mass = hasPhases(run, log) ? 0 : run.number("MassFluid", 0);
    constants.restDensities = log.phases;
  }
  return constants;
}

double timeOfDualSphysicsExport(const std::string& path) {
  const std::optional<Bi4Item> root = binaryBeside(path, false);
  return root ? root->items.front().number("TimeStep", NAN) : NAN;
}

}  // namespace sph::readers
