#include "Readers/NamedColumns.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Text.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

std::string folded(const std::string& name) {
  std::string letters = lowerCase(splitUnit(name).first);
  const auto isJoint = [](char letter) {
    return std::string_view(" _-.:").find(letter) != std::string::npos;
  };
  letters.erase(std::remove_if(letters.begin(), letters.end(), isJoint), letters.end());
  return letters;
}

std::vector<std::string> scalarNames(const Columns& columns) {
  std::vector<std::string> names;
  for (const auto& [name, column] : columns) {
    if (column.components == 1 && !column.labels) {
      names.push_back(name);
    }
  }
  return names;
}

void noteUnit(const std::string& quantity, const std::string& name, Part& part) {
  if (const std::string unit = splitUnit(name).second; !unit.empty()) {
    part.units.setText(quantity, unit);
  }
}

/// The components stay, so that each column of the file is an array too.
void addVectors(Columns& columns, Part& part) {
  std::map<std::string, std::string> byBareName;
  for (const std::string& name : scalarNames(columns)) {
    byBareName[splitUnit(name).first] = name;
  }
  for (const auto& entry : byBareName) {
    for (const std::string_view axes : {"xyz", "XYZ", "012"}) {
      const std::string stem = entry.first.substr(0, entry.first.size() - 1);
      const std::string vector = stem.substr(0, stem.find_last_not_of("._: ") + 1);
      const auto has = [&](char axis) { return byBareName.count(stem + axis) != 0; };
      const auto axis = [&](std::size_t index) { return columns.at(byBareName.at(stem + axes[index])); };
      const bool numbered = axes[0] == '0';
      if (!vector.empty() && entry.first.back() == axes[0] && has(axes[1]) && has(axes[2]) &&
          !(numbered && (vector == stem || has('3')))) {
        const auto nameOf = [&](std::size_t index) { return byBareName.at(stem + axes[index]); };
        const auto unitOf = [&](std::size_t index) { return splitUnit(nameOf(index)).second; };
        if (columns.emplace(vector, vectorColumn({axis(0), axis(1), axis(2)})).second &&
            unitOf(0) == unitOf(1) && unitOf(0) == unitOf(2)) {
          noteUnit(vector, nameOf(0), part);
        }
      }
    }
  }
}

}  // namespace

std::pair<std::string, std::string> splitUnit(const std::string& name) {
  const std::size_t open = name.find_first_of("[(");
  if (open == std::string::npos || open == 0 || name.back() != (name[open] == '[' ? ']' : ')')) {
    return {name, ""};
  }
  const std::string_view text = name, unit = trimmed(text.substr(open + 1, name.size() - open - 2));
  // An index, as in pos[1], is part of the name.
  if (name[open - 1] != ' ' && parseCount(unit)) {
    return {name.substr(0, open) + ':' + std::string(unit), ""};
  }
  return {std::string(trimmed(text.substr(0, open))), std::string(unit)};
}

std::array<std::string, 3> positionNames(const std::vector<std::string>& names) {
  std::map<std::string, std::string> byFolded;
  for (const std::string& name : names) {
    // Beside x, an X is something else, such as a mass fraction.
    std::string& known = byFolded[folded(name)];
    known = known.empty() || (known != lowerCase(known) && name == lowerCase(name)) ? name : known;
  }
  // A star stands for the axis's letter, and a hash for its number.
  for (const std::string pattern :
       {"*", "pos*", "position*", "*pos", "*position", "points#", "points*", "coords#", "coordinates#",
        "coordinates*", "coordinate*", "coord*", "*coord", "*coordinate", "pos#", "position#", "r*", "x#"}) {
    std::array<std::string, 3> found;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto name =
          byFolded.find(replacedAll(replacedAll(pattern, "*", {&"xyz"[axis], 1}), "#", {&"012"[axis], 1}));
      found[axis] = name == byFolded.end() ? "" : name->second;
    }
    if (pattern.back() == '#' && found[0].empty()) {  // they may count from 1
      const auto third = byFolded.find(replacedAll(pattern, "#", "3"));
      found = {found[1], found[2], third == byFolded.end() ? "" : third->second};
    }
    if (std::count(found.begin(), found.end(), "") <= 1) {
      return found;
    }
  }
  return {};
}

bool namesPositions(const std::vector<std::string>& names) {
  return positionNames(names) != std::array<std::string, 3>{};
}

Notes quantityNames(const std::vector<std::string>& names) {
  Notes found;
  for (const auto& [quantity, standard] : {std::pair{Quantity::SmoothingLength, smoothingLengthName},
                                           {Quantity::Mass, massName},
                                           {Quantity::Density, densityName}}) {
    if (const auto name = recogniseArray(quantity, names)) {
      found[standard] = *name;
    }
  }
  return found;
}

void standardiseQuantities(Columns& columns, Part& part) {
  for (const auto& [standard, name] : quantityNames(scalarNames(columns))) {
    if (columns.count(standard) == 0) {
      standardise(columns, standard.c_str(), {name.c_str()});
      part.originalNames[standard] = name;
      noteUnit(standard, name, part);
    }
  }
}

Block blockOf(const std::string& path, const std::string& type, std::uint64_t count, Columns columns,
              Part& part) {
  const std::vector<std::string> names = scalarNames(columns);
  if (!namesPositions(names)) {
    fail(path,
         "has no positions x, y and z among " + joined(names).substr(0, 300) + ". Write it with positions.");
  }
  const std::array<std::string, 3> axisNames = positionNames(names);
  std::array<Column, 3> axes;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    axes[axis] = takeColumn(columns, axisNames[axis]).value_or(constantColumn(0));
    // All axes take the unit of the first that has one.
    if (part.units.rows().count(UnitTable::lengthKey) == 0) {
      noteUnit(UnitTable::lengthKey, axisNames[axis], part);
    } else if (const std::string unit = splitUnit(axisNames[axis]).second; !unit.empty()) {
      UnitTable both = part.units;
      both.setText(axisNames[axis], unit);
      axes[axis] = scaled(axes[axis], both.lengthFactor(axisNames[axis]));
    }
    if (axisNames[axis].empty()) {
      part.warnings.push_back(
          aboutFile(path, std::string("has no ") + "xyz"[axis] + ", so that is taken as 0."));
    }
  }
  standardiseQuantities(columns, part);
  for (const auto& column : columns) {
    noteUnit(column.first, column.first, part);
  }
  addVectors(columns, part);
  return {type, count, vectorColumn(axes), std::move(columns), {}};
}

void addBlocksByType(Block everything, const std::string& typeColumn, const std::map<int, std::string>& names,
                     Part& part) {
  constexpr std::size_t mostTypes = 64;
  everything.type = everyType;
  const std::optional<Column> types = scalarColumn(everything.columns, typeColumn);
  std::set<int> numbers;
  const auto isType = [&numbers](double value) {
    return std::isnan(value) || (std::abs(value) < 1e9 && value == std::floor(value) &&
                                 (numbers.insert(static_cast<int>(value)), numbers.size() <= mostTypes));
  };
  if (types && allValues(*types, everything.count, isType)) {
    for (const int number : numbers) {
      Block& block = part.blocks.emplace_back(everything);
      block.type = names.count(number) != 0 ? names.at(number) : "Type " + std::to_string(number);
      block.keep = rowsWith(*types, [number](double value) { return value == number; });
    }
  }
  part.blocks.push_back(std::move(everything));
}

}  // namespace sph::readers
