#include "Readers/Tables/Splash.h"

#include <algorithm>
#include <numeric>

#include "Readers/NamedColumns.h"
#include "Readers/Tables/Dialects.h"

namespace sph::readers {
namespace {

constexpr std::size_t none = std::string::npos;

/// The header names it also where all values are in code units, but then no label has a unit.
void addTimeUnit(const TableLayout& layout, UnitTable& units) {
  constexpr std::string_view mark = "time unit (";
  for (const std::string_view line : layout.preamble) {
    if (const std::size_t at = line.find(mark); at != none && units.length()) {
      const std::string_view rest = line.substr(at + mark.size());
      if (const std::string_view unit = trimmed(rest.substr(0, rest.rfind(')'))); !unit.empty()) {
        units.setText(UnitTable::timeKey, printable(unit));
      }
    }
  }
}

}  // namespace

std::vector<std::string> namesInColumns(std::string_view line, std::size_t width) {
  std::vector<std::string> names;
  for (line = trimmed(line); !line.empty(); line.remove_prefix(std::min(width, line.size()))) {
    const std::string_view name = trimmed(line.substr(0, width));
    if (line[0] == ' ' || (line.size() >= width && line[width - 1] != ' ') || name.find("  ") != none) {
      return {};
    }
    names.emplace_back(name);
  }
  return names;
}

void mendCutUnits(TableLayout& layout) {
  const std::vector<std::string>& above = layout.preamble;
  const auto title = std::find_if(above.begin(), above.end(),
                                  [](const std::string& line) { return trimmed(line) == "# units:"; });
  const std::string units = above.end() - title > 2 ? title[2] : "";
  std::size_t place = 0;
  for (std::string& name : layout.names) {
    place = above.empty() ? none : above.back().find(name, place);
    const std::size_t open = name.rfind(" [");
    if (open == none || name.find(']', open) != none) {
      continue;
    }
    const std::string cut = name.substr(open);
    const std::size_t end = units.find_first_of("[]", std::min(place, units.size()) + 2);
    const bool isWhole = end != none && units[end] == ']' && units.compare(place, cut.size(), cut) == 0;
    name = name.substr(0, open) + (isWhole ? units.substr(place, end + 1 - place) : "");
  }
}

std::optional<int> typeOfStars(const TableLayout& layout) {
  constexpr int firstWithTwoDigits = 10;
  const std::vector<std::uint64_t> counts = splashCounts(layout);
  std::vector<int> types;
  for (int type = firstWithTwoDigits; type <= static_cast<int>(counts.size()); ++type) {
    if (counts[type - 1] > 0) {
      types.push_back(type);
    }
  }
  return types.size() == 1 ? std::optional(types.front()) : std::nullopt;
}

void addSplashBlocks(const TableLayout& layout, Block everything, Part& part) {
  addTimeUnit(layout, part.units);
  // Without itype, the types follow each other.
  std::vector<std::uint64_t> ends = splashCounts(layout);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  if (!ends.empty() && ends.back() == everything.count) {
    everything.columns.emplace(
        "itype", computedColumn(1, [ends](Rows rows) {
          std::vector<double> types(rows.count);
          for (std::size_t i = 0; i < types.size(); ++i) {
            types[i] = static_cast<double>(1 + std::upper_bound(ends.begin(), ends.end(), rows.first + i) -
                                           ends.begin());
          }
          return types;
        }));
  }
  const auto isType = [](const auto& column) { return lowerCase(column.first) == "itype"; };
  const auto types = std::find_if(everything.columns.begin(), everything.columns.end(), isType);
  const std::string name = types == everything.columns.end() ? "" : types->first;
  addBlocksByType(std::move(everything), name, {{1, gasType}}, part);
}

}  // namespace sph::readers
