#include "Readers/DualSPHysics/Log.h"

#include <algorithm>
#include <cmath>

#include "Core/Error.h"
#include "Readers/Folders.h"
#include "Readers/Text/Fields.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {
namespace {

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

/// The first of each NAME=VALUE counts. The values in brackets come first, and have more digits.
void readConstant(std::string_view word, std::vector<Bi4Item>& cases) {
  const std::size_t equals = std::min(word.find('='), word.size());
  const std::size_t start = std::min(word.find_first_not_of("=[\"", equals), word.size());
  const std::string name(word.substr(0, equals)),
      value(word.substr(start, word.find_first_of("]\"", start) - start));
  if (name == "CaseName") {
    const auto hasName = [&](const Bi4Item& known) { return known.text(name) == value; };
    if (cases.back().texts.count(name) != 0 && std::none_of(cases.begin(), cases.end(), hasName)) {
      cases.emplace_back();
    }
    cases.back().texts.emplace(name, value);
    return;
  }
  // Version 5.4 groups the digits of its counts.
  const bool isCount = startsWith(name, "CaseN");
  if (const auto number = isCount ? parseNumber(replacedAll(value, ",", "")) : parseWithEitherMark(value)) {
    cases.back().numbers.emplace(name, *number);
  } else if (!value.empty()) {
    cases.back().texts.emplace(name, value);
  }
}

/// The solver LiquidGas lists all blocks of particles, and NNewtonian those of the fluid.
void readPhase(std::string_view line, RunLog& log) {
  for (const std::string_view label : {"Initial density=", "Rho......:"}) {
    if (const double density =
            startsWith(line, label) ? parseNumber(trimmed(line.substr(label.size()))).value_or(0) : 0;
        density > 0) {
      log.phases.push_back(density);
      log.wallsHavePhases = label[0] == 'I';
    }
  }
}

}  // namespace

const Bi4Item* RunLog::caseOf(const Bi4Item& run) const {
  const auto found = std::find_if(cases.begin(), cases.end(), [&](const Bi4Item& known) {
    return startsWith(run.text("CaseName"), known.text("CaseName"));
  });
  return found == cases.end() ? nullptr : &*found;
}

RunLog readLog(const std::string& path, std::vector<std::string>& warnings) {
  RunLog log;
  // A run keeps its log at the top, its .bi4 files in "data", and its exports in another folder.
  const auto file = findBeside(path, "Run.out", {".", ".."});
  if (!file) {
    return log;
  }
  try {
    TextStream text(*file);
    for (auto line = text.line(); line && text.place().offset < 1 << 20; line = text.line()) {
      readPhase(trimmed(*line), log);
      for (const std::string_view word : fieldsOf(*line)) {
        readConstant(word, log.cases);
      }
    }
  } catch (const Error& error) {
    warnings.push_back(error.what() + std::string(" The rest of it is ignored."));
  }
  for (Bi4Item& constants : log.cases) {
    constants.numbers.emplace("H", constants.number("KernelH", 0));
    constants.numbers.emplace("Rhop0", constants.number("RhopZero", NAN));
    constants.numbers.emplace("B", constants.number("CteB", 0));
    refineMasses(constants);
  }
  return log;
}

}  // namespace sph::readers
