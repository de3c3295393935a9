#include "Readers/CodeUnits.h"

#include <algorithm>

#include "Core/Error.h"
#include "Readers/Text/Fields.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {

const Measure* measureOf(const Measures& measures, std::string_view name) {
  name = name.substr(0, name.find('/'));
  const auto found = std::find_if(measures.begin(), measures.end(), [name](const Measure& measure) {
    const Fields names = fieldsOf(measure.names);
    return std::find(names.begin(), names.end(), name) != names.end();
  });
  return found == measures.end() ? nullptr : &*found;
}

CodeUnits CodeUnits::inCgs(double length, double mass, double time, bool overH) {
  const double h = overH ? -1 : 0;
  const auto known = [](double factor) { return factor > 0 && std::isfinite(factor) ? factor : 0; };
  return {{{{1e-2 * known(length), {1}, 0, h},
            {1e-3 * known(mass), {0, 1}, 0, h},
            {known(time), {0, 0, 1}, 0, h}}}};
}

Unit CodeUnits::of(const Dimension& dimension) const {
  Unit unit{1, {0, 0, 0, dimension[3], dimension[4]}};
  for (std::size_t base = 0; base < bases.size(); ++base) {
    unit = unit * raised(bases[base], dimension[base]);
  }
  return unit;
}

Unit CodeUnits::of(const Measure& measure) const {
  const Unit given = parseUnit(measure.unit);
  return withPowers(measure.isFixed ? given : of(given.dimension), measure.a, 0);
}

void addUnits(const CodeUnits& code, const Measures& measures, Part& part) {
  static const Measures standard = {
      {"Length SmoothingLength", "cm", 1}, {"Mass", "g"}, {"Density", "g/cm^3", -3}};
  const auto add = [&](const std::string& name) {
    const Measure* measure = measureOf(measures, name);
    if (measure = measure != nullptr ? measure : measureOf(standard, name);
        measure != nullptr && part.units.rows().count(name) == 0) {
      part.units.set(name, code.of(*measure));
    }
  };
  add(UnitTable::lengthKey);
  add(massName);
  for (const Block& block : part.blocks) {
    for (const auto& column : block.columns) {
      add(column.first);
    }
  }
  if (!part.units.scaleFactor()) {
    part.units.set(UnitTable::timeKey, code.bases[2]);
  }
}

void divideMassByDepth(int dimensions, UnitTable& units) {
  const std::optional<Unit> mass = units.of(massName), length = units.length();
  if (mass && length && dimensions < 3) {
    units.set(massName, *mass / raised(*length, 3 - dimensions));
  }
}

ParameterFile::ParameterFile(const std::string& path) {
  constexpr std::uint64_t longest = 1 << 20;
  try {
    TextStream text(path);
    for (auto line = text.line(); line && text.place().offset < longest; line = text.line()) {
      const std::string setting =
          replacedAll(std::string(line->substr(0, line->find_first_of("#%"))), "=", " ");
      if (const Fields words = fieldsOf(setting); words.size() >= 2) {
        values_[std::string(words[0])] = words[1];
      }
    }
  } catch (const Error&) {
    values_.clear();
  }
}

double ParameterFile::number(const std::string& name, double fallback) const {
  return parseNumber(text(name)).value_or(fallback);
}

}  // namespace sph::readers
