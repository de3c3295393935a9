#include "Core/Looks/Titles.h"

#include <cctype>
#include <cmath>
#include <set>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Looks/DerivedDensity.h"
#include "Core/Platform/Platform.h"
#include "Core/Text.h"

namespace sph {
namespace {

struct Unit {
  double factor = 1;
  std::string name;
};

std::optional<Unit> statedUnit(const Units& units, const std::string& quantity) {
  const auto found = units.find(quantity);
  if (found == units.end()) {
    return std::nullopt;
  }
  const std::string& text = found->second;
  Unit unit;
  const auto [end, error] = readDouble(text.data(), text.data() + text.size(), unit.factor);
  return error == std::errc() && *end == ' ' ? Unit{unit.factor, end + 1} : Unit{1, text};
}

std::optional<Unit> unitOf(const std::string& array, bool isDensity, const Units& units) {
  if (auto stated = statedUnit(units, array)) {
    return stated;
  }
  const std::optional<Unit> length = statedUnit(units, "Length");
  if (const auto mass = statedUnit(units, "Mass"); isDensity && mass && length) {
    return Unit{mass->factor / std::pow(length->factor, 3), mass->name + '/' + length->name + "^3"};
  }
  if (!namesVelocity(array)) {
    return std::nullopt;
  }
  if (const auto time = statedUnit(units, "Time"); time && length && units.count("Velocity") == 0) {
    return Unit{length->factor / time->factor, length->name + '/' + time->name};
  }
  return statedUnit(units, "Velocity");
}

Unit timesLength(Unit unit, const Unit& length) {
  const std::string perVolume = '/' + length.name + "^3";
  const std::size_t found = unit.name.rfind(perVolume);
  if (found != std::string::npos && found + perVolume.size() == unit.name.size()) {
    unit.name.back() = '2';
  } else {
    unit.name += ' ' + length.name;
  }
  return {unit.factor * length.factor, unit.name};
}

}  // namespace

bool namesVelocity(const std::string& array) {
  static const std::set<std::string> names{"velocity", "velocities", "vel", "v", "vxyz", "speed"};
  std::string name = array.substr(0, array.find_first_of(" [("));
  for (char& letter : name) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return names.count(name) > 0;
}

bool namesPressure(const std::string& array) {
  static const std::set<std::string> names{"Pressure", "Pressures", "pressure", "Press", "p", "P"};
  return names.count(array) > 0;
}

std::string legendTitle(const std::string& array, BlendMode mode, const Units& units) {
  const bool isDensity = array == derivedDensityName || recogniseArray(Quantity::Density, {array});
  std::optional<Unit> unit = unitOf(array, isDensity, units);
  std::string title = array;
  if (mode == BlendMode::ColumnIntegral) {
    title = isDensity ? "Column density" : "Column of " + array;
    const std::optional<Unit> length = statedUnit(units, "Length");
    unit = unit && length ? std::optional(timesLength(*unit, *length)) : std::nullopt;
  } else if (mode == BlendMode::WeightedAverage || mode == BlendMode::MaximumIntensity) {
    title = (mode == BlendMode::WeightedAverage ? "Mean " : "Maximum ") + array;
  }
  if (!unit || title.find('[') != std::string::npos) {
    return title;
  }
  return title + " [" + (roughly(unit->factor) == "1" ? "" : roughly(unit->factor) + ' ') + unit->name + ']';
}

}  // namespace sph
