#include "Readers/DualSPHysics/Zones.h"

#include <algorithm>
#include <cmath>

#include "Readers/DualSPHysics/Masses.h"
#include "Readers/Folders.h"

namespace sph::readers {
namespace {

using Zones = std::vector<std::uint8_t>;
constexpr std::uint8_t noZone = UINT8_MAX;

/// An export renumbers or repeats the identifiers, but has the positions of the zones' own files.
Zones zonesByPosition(const std::vector<std::string>& files, const Block& particles) {
  const std::vector<double> exported = readDoubles(particles.position, {0, particles.count});
  double largest = 0;
  for (const double coordinate : exported) {
    largest = std::max(largest, std::abs(coordinate));
  }
  // An export rounds to floats or to eight digits, and so may move a position over the edge of its cell.
  const double rounding = 2e-7 * largest, side = 8 * rounding;
  using Cell = std::array<float, 3>;
  const auto cellOf = [&](const double* position, unsigned corner, double shift) {
    Cell cell{};
    for (unsigned axis = 0; axis < 3; ++axis) {
      const double index =
          std::floor((position[axis] + ((corner >> axis & 1U) != 0 ? shift : -shift)) / side);
      cell[axis] = std::abs(index) < 0x1p24 ? static_cast<float>(index) : 0x1p24F;
    }
    return cell;
  };
  Zones zones(particles.count, noZone);
  for (std::size_t zone = 0; zone < files.size(); ++zone) {
    const Bi4Item root = readBi4(files[zone]);
    const Bi4Item::Array* stored = root.items.front().positions();
    const std::vector<double> positions =
        stored ? readDoubles(*stored->column, {0, stored->count}) : std::vector<double>{};
    std::vector<Cell> cells(positions.size() / 3);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      cells[i] = cellOf(&positions[3 * i], 0, 0);
    }
    std::sort(cells.begin(), cells.end());
    for (std::size_t i = 0; i < zones.size(); ++i) {
      const Cell lowest = cellOf(&exported[3 * i], 0, rounding);
      for (unsigned corner = 0; corner < 8 && zones[i] == noZone; ++corner) {
        const Cell cell = cellOf(&exported[3 * i], corner, rounding);
        if ((corner == 0 || cell != lowest) && std::binary_search(cells.begin(), cells.end(), cell)) {
          zones[i] = static_cast<std::uint8_t>(zone);
        }
      }
    }
  }
  return zones;
}

/// Each particle's zone is the first whose `value` it has in a column.
Zones zonesByValue(const Column& column, std::uint64_t count, std::size_t zoneCount,
                   const std::function<double(std::size_t)>& value) {
  const std::vector<double> values = readDoubles(column, {0, count});
  Zones zones(count, noZone);
  for (std::size_t zone = zoneCount; zone-- > 0;) {
    const double wanted = value(zone);
    for (std::size_t i = 0; i < count; ++i) {
      zones[i] = std::abs(values[i] - wanted) <= 1e-3 * wanted ? static_cast<std::uint8_t>(zone) : zones[i];
    }
  }
  return zones;
}

}  // namespace

std::vector<std::string> filesOfZones(const std::string& path, const std::string& name) {
  std::vector<std::string> files;
  while (const auto file = findBeside(
             path,
             (files.size() < 10 ? "data_vres0" : "data_vres") + std::to_string(files.size()) + '/' + name,
             {".", ".."})) {
    files.push_back(*file);
  }
  return files;
}

bool addZoneConstants(const std::vector<Bi4Item>& zones, const std::vector<std::string>& files,
                      Block& particles) {
  Columns& columns = particles.columns;
  const auto isWhole = [&](const Zones& found) {
    return zones.size() < noZone && found.size() == particles.count &&
           std::count(found.begin(), found.end(), noZone) == 0;
  };
  Zones found;
  if (const auto numbers = scalarColumn(columns, "Zone")) {
    found = zonesByValue(*numbers, particles.count, zones.size(),
                         [](std::size_t zone) { return static_cast<double>(zone); });
  }
  if (const auto masses = scalarColumn(columns, massName); masses && !isWhole(found)) {
    found = zonesByValue(*masses, particles.count, zones.size(),
                         [&](std::size_t zone) { return zones[zone].number("MassFluid", NAN); });
  }
  if (files.size() == zones.size() && !isWhole(found)) {
    found = zonesByPosition(files, particles);
  }
  if (!isWhole(found)) {
    return false;
  }
  const auto ofZones = [&, each = std::make_shared<const Zones>(std::move(found))](const char* ofFluid,
                                                                                   const char* ofWalls) {
    std::vector<std::array<double, 2>> constants(zones.size());
    std::transform(zones.begin(), zones.end(), constants.begin(), [&](const Bi4Item& zone) {
      return std::array{zone.number(ofFluid, NAN), zone.number(ofWalls, NAN)};
    });
    return computedColumn(
        1, [each, constants,
            types = scalarColumn(columns, "Type").value_or(constantColumn(fluidNumber))](Rows rows) {
          std::vector<double> values = readDoubles(types, rows);
          for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = constants[(*each)[rows.first + i]][values[i] == fluidNumber ? 0 : 1];
          }
          return values;
        });
  };
  columns.emplace(smoothingLengthName, ofZones("H", "H"));
  columns.emplace(massName, ofZones("MassFluid", "MassBound"));
  return true;
}

}  // namespace sph::readers
