#include "Readers/Tables/Dialects.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sph::readers {
namespace {

/// The fields of the line below the one that starts with `label`, where both may be comments.
Fields fieldsBelow(const TableLayout& layout, std::string_view label) {
  const auto uncommented = [](std::string_view line) {
    return line.substr(std::min(line.find_first_not_of("# \t\""), line.size()));
  };
  for (std::size_t i = 0; i + 1 < layout.preamble.size(); ++i) {
    if (startsWith(uncommented(layout.preamble[i]), label)) {
      const std::string& below = layout.preamble[i + 1];
      return isComment(below) ? fieldsOf(uncommented(below)) : fieldsOf(below, layout.separator);
    }
  }
  return {};
}

}  // namespace

double statedTime(const TableLayout& layout) {
  const Fields fields = isOfSplash(layout)         ? fieldsBelow(layout, "time:")
                        : isOfDualSphysics(layout) ? fieldsBelow(layout, "TimeStep")
                                                   : Fields();
  return fields.empty() ? NAN : parseWithEitherMark(fields[0]).value_or(NAN);
}

bool isOfTecplot(const TableLayout& layout) {
  return std::any_of(layout.preamble.begin(), layout.preamble.end(), [](const std::string& line) {
    return startsWith(lowerCase(trimmed(line)), "variables");
  });
}

bool isOfSplash(const TableLayout& layout) {
  // Its CSV files have nothing above their labels.
  const auto isMass = [](const std::string& name) { return startsWith(lowerCase(name), "particle mass"); };
  const auto isType = [](const std::string& name) { return lowerCase(name) == "itype"; };
  const std::vector<std::string>& names = layout.names;
  return (std::any_of(names.begin(), names.end(), isType) &&
          std::any_of(names.begin(), names.end(), isMass)) ||
         std::any_of(layout.preamble.begin(), layout.preamble.end(),
                     [](const std::string& line) { return line.find("time unit (") != std::string::npos; });
}

bool isOfDualSphysics(const TableLayout& layout) {
  const auto has = [&layout](std::string_view start) {
    return std::any_of(layout.names.begin(), layout.names.end(),
                       [start](const std::string& name) { return startsWith(name, start); });
  };
  // Other programs call their positions Pos.x too.
  return std::count(layout.names.begin(), layout.names.end(), "Idp") > 0 ||
         (has("Pos.x") && (has("Rhop") || !fieldsBelow(layout, "TimeStep").empty()));
}

std::optional<std::uint64_t> statedCount(const TableLayout& layout) {
  if (const Fields summary = fieldsBelow(layout, "TimeStep");
      summary.size() > 1 && isOfDualSphysics(layout)) {
    return parseCount(replacedAll(std::string(summary[1]), ",", ""));
  }
  const std::vector<std::uint64_t> counts = splashCounts(layout);
  return counts.empty() ? std::nullopt
                        : std::optional(std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}));
}

std::vector<std::uint64_t> splashCounts(const TableLayout& layout) {
  std::vector<std::uint64_t> counts;
  for (const std::string_view count : isOfSplash(layout) ? fieldsBelow(layout, "npart:") : Fields()) {
    counts.push_back(parseCount(count).value_or(0));
  }
  return counts;
}

std::vector<std::string> miluphcudaNames(const TableLayout& layout) {
  if (!layout.names.empty() || layout.sample.empty()) {
    return {};
  }
  // Position and velocity have signs and exponents. The first two integers follow the smoothing length.
  const Fields row = fieldsOf(layout.sample.front(), layout.separator);
  const auto hasExponent = [](std::string_view field) { return field.find('e') != std::string_view::npos; };
  const auto hasSign = [](std::string_view field) { return field.find_first_of("+-") == 0; };
  const std::size_t reals = std::find_if_not(row.begin(), row.end(), hasExponent) - row.begin();
  // In any table, one row may happen to start with negative numbers.
  std::size_t motion = row.size();
  for (const std::string& line : layout.sample) {
    const Fields each = fieldsOf(line, layout.separator);
    motion =
        std::min<std::size_t>(motion, std::find_if_not(each.begin(), each.end(), hasSign) - each.begin());
  }
  if ((motion != 4 && motion != 6) || (reals != motion + 3 && reals != motion + 4) ||
      row.size() < reals + 2 || !parseCount(row[reals]) || !parseCount(row[reals + 1])) {
    return {};
  }
  std::vector<std::string> names = {"x", "y",   "z", "vx", "vy",  "vz",
                                    "m", "rho", "e", "h",  "noi", "materialId"};
  if (reals == motion + 3) {
    names.erase(names.begin() + 8);
  }
  if (motion == 4) {
    names.erase(names.begin() + 5);
    names.erase(names.begin() + 2);
  }
  return names;
}

}  // namespace sph::readers
