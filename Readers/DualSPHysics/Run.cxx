#include "Readers/DualSPHysics/Run.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "Core/Error.h"
#include "Readers/NamedColumns.h"
#include "Readers/Text/Fields.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {
namespace {

namespace fs = std::filesystem;

/// The code's own numbers for its types are 0 to 3.
constexpr double fluidNumber = 3;

/// A run keeps its log at the top, its .bi4 files in "data", and its exports in another folder.
std::optional<std::string> findBeside(const std::string& path, const std::string& name,
                                      std::initializer_list<const char*> folders) {
  for (const char* folder : folders) {
    const fs::path file = fs::path(path).parent_path() / folder / name;
    if (std::error_code error; fs::is_regular_file(file, error)) {
      return file.string();
    }
  }
  return std::nullopt;
}

/// The log rounds masses to six decimals. Where they agree so far with a cube or a square of fluid, that is
/// exact.
void refineMasses(Bi4Item& log) {
  for (const char* name : {"MassFluid", "MassBound"}) {
    for (const int dimensions : {3, 2}) {
      const double mass = log.number("RhopZero", NAN) * std::pow(log.number("Dp", NAN), dimensions);
      if (std::abs(mass - log.number(name, NAN)) < 5.1e-7) {
        log.numbers[name] = mass;
        break;
      }
    }
  }
}

/// The first of each NAME=VALUE in the head of Run.out. The values in brackets come first, and have more
/// digits.
Bi4Item readLog(const std::string& path, std::vector<std::string>& warnings) {
  Bi4Item log;
  const auto file = findBeside(path, "Run.out", {".", ".."});
  if (!file) {
    return log;
  }
  try {
    TextStream text(*file);
    for (auto line = text.line(); line && text.place().offset < 1 << 20; line = text.line()) {
      for (const std::string_view word : fieldsOf(*line)) {
        const std::size_t equals = std::min(word.find('='), word.size());
        const std::size_t start = std::min(word.find_first_not_of("=[\"", equals), word.size());
        const std::string name(word.substr(0, equals)),
            value(word.substr(start, word.find_first_of("]\"", start) - start));
        if (const auto number = parseNumber(value)) {
          log.numbers.emplace(name, *number);
        } else if (!value.empty()) {
          log.texts.emplace(name, value);
        }
      }
    }
  } catch (const Error& error) {
    warnings.push_back(error.what() + std::string(" The rest of it is ignored."));
  }
  log.numbers.emplace("H", log.number("KernelH", 0));
  refineMasses(log);
  return log;
}

/// The .bi4 file with the number that ends the export's name or, if `orFirst`, the run's first.
std::optional<Bi4Item> binaryBeside(const std::string& path, bool orFirst) {
  const std::string name = fs::path(path).filename().string();
  const std::size_t start = name.rfind('_') + 1;
  const std::string number = name.substr(start, name.find('.', start) - start);
  for (const std::string& part : {number, "p00_" + number, std::string(orFirst ? "0000" : number)}) {
    try {
      if (const auto file = findBeside(path, "Part_" + part + ".bi4", {".", "data", "../data", ".."})) {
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
  const auto ids = scalarColumn(columns, columns.count("Idp") != 0 ? "Idp" : "Idpd");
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

void addMasses(const Bi4Item& run, Columns& columns) {
  const double fluid = run.number("MassFluid", 0), bound = run.number("MassBound", fluid);
  const auto types = scalarColumn(columns, "Type");
  if (fluid > 0 && types) {
    columns.emplace(massName, computedColumn(1, [types = *types, fluid, bound](Rows rows) {
                      std::vector<double> values = readDoubles(types, rows);
                      for (double& value : values) {
                        value = value == fluidNumber ? fluid : bound;
                      }
                      return values;
                    }));
  } else if (fluid > 0 && fluid == bound) {
    columns.emplace(massName, constantColumn(fluid));
  }
}

void addParticles(const Bi4Item& run, const Bi4Item& log, Block particles, Part& part) {
  Columns& columns = particles.columns;
  standardise(columns, smoothingLengthName, {"Hvar"});
  standardiseQuantities(columns, part);
  addTypes(run, columns);
  addMasses(run, columns);
  if (run.number("H", 0) > 0) {
    columns.emplace(smoothingLengthName, constantColumn(run.number("H", 0)));
  }
  // Only the log names the kernel, and it may be that of another case. Wendland's is the code's default.
  const auto text = [](const Bi4Item& item, const char* name) {
    return item.texts.count(name) != 0 ? item.texts.at(name) : "";
  };
  const bool cubic =
      startsWith(text(log, "Kernel"), "Cubic") && startsWith(text(run, "CaseName"), text(log, "CaseName"));
  part.conventions.kernel = cubic ? "Cubic Spline" : "Wendland C2";
  part.conventions.supportFactor = 2;
  part.units.insert({{"Length", "m"}, {massName, "kg"}, {"Time", "s"}});
  addBlocksByType(std::move(particles), "Type",
                  {{0, "Fixed"}, {1, "Moving"}, {2, "Floating"}, {3, fluidType}}, part);
}

}  // namespace

void addDualSphysicsParticles(const std::string& path, const Bi4Item& root, Block particles, Part& part) {
  addParticles(root, readLog(path, part.warnings), std::move(particles), part);
}

void addDualSphysicsExport(const std::string& path, Block particles, Part& part) {
  const Bi4Item log = readLog(path, part.warnings), run = binaryBeside(path, true).value_or(log);
  const bool known = run.number("H", 0) > 0;
  if (!known && particles.columns.count(smoothingLengthName) == 0) {
    part.warnings.push_back(
        aboutFile(path,
                  "has no Run.out or .bi4 file beside it that gives h and the mass. Keep it in "
                  "its run's folder, or set Smoothing Length and Mass."));
  }
  // Any program may have written a VTK file.
  const bool foreign = !known && particles.columns.count("Idp") + particles.columns.count("Rhop") == 0;
  addParticles(run, log, std::move(particles), part);
  if (!known) {
    part.conventions = {};
  }
  if (foreign) {
    part.units = {};
  }
}

double timeOfDualSphysicsExport(const std::string& path) {
  const std::optional<Bi4Item> root = binaryBeside(path, false);
  return root ? root->items.front().number("TimeStep", NAN) : NAN;
}

}  // namespace sph::readers
