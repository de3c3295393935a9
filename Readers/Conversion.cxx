#include "Readers/Conversion.h"

#include <algorithm>

#include "Core/Error.h"
#include "Core/Text.h"
#include "Readers/NamedColumns.h"

namespace sph::readers {
namespace {

constexpr Dimension ofLength = {1};

/// The unit that values in `from` are given in. It does not depend on a, so all steps of a run share it.
Unit unitFor(const Unit& from, const UnitTable& table) {
  // Codes choose a unit of length that is small beside what they simulate.
  const double typical = from.dimension == ofLength ? 10 : 1;
  const Unit chosen = table.customary(Unit{from.factor, from.dimension}, typical);
  return table.asked(from, chosen.name, "an array");
}

void scalePlaces(Selection& selection, double factor) {
  for (Block& block : selection.blocks) {
    block.position = scaled(block.position, factor);
    if (block.cells) {
      block.cells = [factor, stored = block.cells] {
        std::vector<Cell> cells = stored();
        for (Cell& cell : cells) {
          cell.bounds = {factor * cell.bounds.low, factor * cell.bounds.high};
        }
        return cells;
      };
    }
  }
  if (auto& box = selection.description.conventions.box) {
    for (double& bound : *box) {
      bound *= factor;
    }
  }
}

void scaleArray(Selection& selection, const std::string& name, double factor) {
  for (std::size_t index = 0; index < selection.blocks.size(); ++index) {
    Columns& columns = selection.blocks[index].columns;
    if (const auto found = columns.find(name); found != columns.end() && !found->second.labels) {
      found->second = scaled(found->second, factor);
    }
    if (std::optional<Column>& lengths = selection.lengths[index]; lengths && name == smoothingLengthName) {
      lengths = scaled(*lengths, factor);
    }
  }
}

/// Types, markers and identifiers have no unit, and many formats store them as reals.
bool holdsCounts(const Column& column, std::uint64_t rows) {
  const std::vector<double> values =
      isReal(column.type) ? sampleDoubles(column, rows) : std::vector<double>();
  return std::none_of(values.begin(), values.end(), [](double value) { return value > std::floor(value); });
}

}  // namespace

UnitSystem unitSystemNamed(const std::string& name) {
  if (name != "File" && name != "Physical" && name != "Comoving") {
    throw Error("Units is \"" + name + "\". Set it to \"File\", \"Physical\" or \"Comoving\".");
  }
  return name == "File" ? UnitSystem::File : name == "Physical" ? UnitSystem::Physical : UnitSystem::Comoving;
}

void convertUnits(Selection& selection, const Request& request) {
  const bool choosesLength = !request.lengthUnit.empty() && request.lengthUnit != "Auto";
  if (request.units == UnitSystem::File) {
    if (choosesLength) {
      selection.description.warnings.emplace_back(
          "Length Unit has no effect while Units is \"File\". Set Units to \"Physical\" or \"Comoving\".");
    }
    return;
  }
  UnitTable table(selection.description.units);
  if (request.units == UnitSystem::Comoving) {
    table.setComoving();
  }
  // The unit of the positions may become one that no astronomer's is known by.
  if (table.isAstronomical()) {
    table.setAstronomical();
  }
  const Columns& columns = selection.blocks.front().columns;
  for (const char* name : {UnitTable::lengthKey, massName, densityName}) {
    const bool isLength = name == std::string_view(UnitTable::lengthKey);
    if ((isLength || columns.count(name) != 0) && !table.of(name)) {
      fail(selection.path, std::string("does not state the unit of its ") + (isLength ? "positions" : name) +
                               ", so it cannot be converted. Set Units to \"File\".");
    }
  }
  const Unit stored = *table.length();
  if (columns.count(smoothingLengthName) != 0 && !table.of(smoothingLengthName)) {
    table.set(smoothingLengthName, stored);
  }
  const Unit length =
      choosesLength ? table.asked(stored, request.lengthUnit, "a position") : unitFor(stored, table);
  UnitTable converted = table;
  converted.set(UnitTable::lengthKey, length);
  scalePlaces(selection, table.factor(stored, length));
  const UnitTable::Rows general = table.withoutArrays().rows();
  for (const auto& row : table.rows()) {
    const std::string& name = row.first;
    const std::optional<Unit> from = general.count(name) == 0 ? table.of(name) : std::nullopt;
    // A name that holds its unit would no longer be true.
    if (!from || !splitUnit(name).second.empty()) {
      continue;
    }
    const bool isLikePositions = from->dimension == ofLength && (from->a == stored.a || !table.isComoving());
    const Unit to = isLikePositions ? length : unitFor(*from, table);
    converted.set(name, to);
    scaleArray(selection, name, table.factor(*from, to));
  }
  selection.description.units = converted.rows();
  std::vector<std::string> left;
  for (const auto& [name, column] : columns) {
    if (!table.of(name) && !holdsCounts(column, selection.blocks.front().count)) {
      left.push_back(name);
    }
  }
  if (!left.empty() && converted.rows() != table.rows()) {
    selection.description.warnings.push_back(
        aboutFile(selection.path, "states no unit for " + joined(left) + ". Those keep the file's numbers."));
  }
}

}  // namespace sph::readers
