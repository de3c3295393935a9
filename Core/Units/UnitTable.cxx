#include "Core/Units/UnitTable.h"

#include <cmath>

#include "Core/Error.h"
#include "Core/Text.h"
#include "Core/Units/Customary.h"
#include "Core/Units/Parser.h"

namespace sph {
namespace {

constexpr const char *scaleFactorKey = "Scale Factor", *hubbleKey = "Hubble Parameter";
constexpr const char *comovingKey = "Comoving", *systemKey = "System", *astronomical = "astronomical";
constexpr Dimension ofLength = {1};

std::string withDigits(double number, int digits = 12) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(digits);
  text << number;
  return text.str();
}

std::string powersOf(double a, double h) {
  return (a == 0 ? "" : " a^" + withDigits(a)) + (h == 0 ? "" : " h^" + withDigits(h));
}

std::string timesWords(const std::string& number, const std::string& words) {
  return words == "1" ? number : number + ' ' + words;
}

/// The unit of the positions as it is written. It says whose data these are.
double metresOf(const UnitTable::Rows& rows) {
  try {
    const auto row = rows.find(UnitTable::lengthKey);
    return row == rows.end() ? 0 : parseUnit(row->second).factor;
  } catch (const Error&) {
    return 0;
  }
}

Custom customOf(const UnitTable& table) {
  constexpr double leastOfGalaxies = 3e17;  // m, which is 10 pc
  if (!table.isAstronomical()) {
    return Custom::Engineering;
  }
  return table.scaleFactor() || metresOf(table.rows()) >= leastOfGalaxies ? Custom::Galaxies : Custom::Stars;
}

}  // namespace

std::optional<Unit> UnitTable::of(const std::string& array) const {
  try {
    const auto row = rows_.find(array);
    return row == rows_.end() ? std::nullopt : std::optional(parse(row->second));
  } catch (const Error&) {
    return std::nullopt;  // a table's header may have anything in brackets
  }
}

void UnitTable::set(const std::string& array, const std::optional<Unit>& unit) {
  if (!unit || !std::isnormal(unit->factor) || unit->factor < 0 || !std::isfinite(unit->a + unit->h)) {
    rows_.erase(array);
  } else if (!unit->name.empty()) {
    rows_[array] = unit->name;
  } else {
    const bool cgs = isAstronomical();
    const double base = cgs ? std::pow(1e-2, unit->dimension[0]) * std::pow(1e-3, unit->dimension[1]) : 1;
    const std::string number = withDigits(unit->factor / base), words = baseUnitsOf(unit->dimension, cgs);
    rows_[array] = (number == "1" ? words : timesWords(number, words)) +
                   powersOf(scaleFactor() ? unit->a : 0, hubbleParameter() ? unit->h : 0);
  }
}

UnitTable UnitTable::withoutArrays() const {
  Rows kept;
  for (const char* key : {lengthKey, timeKey, scaleFactorKey, hubbleKey, comovingKey, systemKey}) {
    if (const auto row = rows_.find(key); row != rows_.end()) {
      kept.insert(*row);
    }
  }
  return UnitTable(kept);
}

UnitTable UnitTable::cosmology() const {
  UnitTable kept = withoutArrays();
  kept.rows_.erase(lengthKey);
  kept.rows_.erase(timeKey);
  return kept;
}

std::optional<double> UnitTable::number(const char* key) const {
  const auto row = rows_.find(key);
  const std::optional<double> value = row == rows_.end() ? std::nullopt : UnitText(row->second).number;
  return value > 0.0 ? value : std::nullopt;
}

std::optional<double> UnitTable::scaleFactor() const {
  return number(scaleFactorKey);
}

std::optional<double> UnitTable::redshift() const {
  const std::optional<double> a = scaleFactor();
  return a ? std::optional(1 / *a - 1) : std::nullopt;
}

std::optional<double> UnitTable::hubbleParameter() const {
  return number(hubbleKey);
}

void UnitTable::setScaleFactor(double a) {
  rows_[scaleFactorKey] = withDigits(a);
}

void UnitTable::setHubbleParameter(double h) {
  rows_[hubbleKey] = withDigits(h);
}

bool UnitTable::isComoving() const {
  return number(comovingKey).has_value();
}

void UnitTable::setComoving() {
  rows_[comovingKey] = "1";
}

bool UnitTable::isAstronomical() const {
  const auto system = rows_.find(systemKey);
  return (system != rows_.end() && system->second == astronomical) || metresOf(rows_) >= 1e3;
}

void UnitTable::setAstronomical() {
  rows_[systemKey] = astronomical;
}

Unit UnitTable::parse(const std::string& text) const {
  Unit unit = parseUnit(text);
  if (constexpr double mostHours = 9; unit.h != 0 && std::abs(unit.h) <= mostHours &&
                                      unit.h == std::round(unit.h) && !hubbleParameter() &&
                                      !isAstronomical()) {
    const std::string name = unit.name;
    unit = unit * raised(Unit{3600, {0, 0, 1}, 0, -1}, static_cast<int>(unit.h));
    unit.name = name;
  }
  if ((unit.h != 0 && !hubbleParameter()) || (unit.a != 0 && !scaleFactor())) {
    throw Error("The unit \"" + text + "\" needs the " +
                (unit.h != 0 ? "Hubble parameter h" : "scale factor a") +
                ", which the data do not state. Leave it out, or write \"hr\" or \"yr\" for a time.");
  }
  return unit;
}

Unit UnitTable::inFrameOf(const Unit& from, Unit unit) const {
  if (isComoving() && unit.a == 0) {
    unit.a = from.a;
    unit.name += powersOf(from.a, 0);
  }
  return unit;
}

Unit UnitTable::asked(const std::optional<Unit>& from, const std::string& text,
                      const std::string& what) const {
  const Unit unit = parse(text);
  const std::string refusal = "The unit \"" + text + "\" cannot be met: ";
  if (!from) {
    throw Error(
        refusal + "the unit of " + what +
        " is unknown, since the file states none or a filter has changed the values. Leave the unit empty.");
  }
  if (from->dimension != unit.dimension) {
    throw Error(refusal + what + " measures something else. Give a unit such as \"" +
                UnitText(customary(*from, 1).name).words + "\".");
  }
  return inFrameOf(*from, unit);
}

Unit UnitTable::customary(const Unit& from, double typical) const {
  const double magnitude =
      std::abs(typical) * physicalFactor(withPowers(from, isComoving() ? -from.a : 0, 0));
  return inFrameOf(from, customaryUnit(from.dimension, customOf(*this), magnitude));
}

double UnitTable::physicalFactor(const Unit& unit) const {
  return unit.factor * std::pow(scaleFactor().value_or(1), unit.a) *
         std::pow(hubbleParameter().value_or(1), unit.h);
}

double UnitTable::factor(const Unit& from, const Unit& to) const {
  if (from.dimension != to.dimension) {
    throw Error("Values in \"" + label(from) + "\" cannot be given in \"" + label(to) +
                "\", which measures something else.");
  }
  return from == to ? 1 : physicalFactor(from / to);
}

double UnitTable::lengthOf(const std::string& text) const {
  const UnitText parts(text);
  if (parts.number && parts.words.empty()) {
    return *parts.number;
  }
  const Unit unit = asked(length(), parts.words + powersOf(parts.a, parts.h), "a position");
  return parts.number.value_or(1) * factor(unit, *length());
}

double UnitTable::factorOrOne(const std::optional<Unit>& from, const std::optional<Unit>& to) const {
  return from && to && from->dimension == to->dimension ? factor(*from, *to) : 1;
}

double UnitTable::lengthFactor(const std::string& array) const {
  return factorOrOne(of(array), length());
}

double UnitTable::volumeFactor(const std::string& mass, const std::string& density) const {
  const std::optional<Unit> ofMass = of(mass), ofDensity = of(density), side = length();
  if (!ofMass || !ofDensity || !side || side->dimension != ofLength) {
    return 1;
  }
  const Unit volume = *ofMass / *ofDensity;
  return factorOrOne(volume, raised(*side, volume.dimension[0]));
}

std::string UnitTable::label(const Unit& unit) const {
  const bool comoving = isComoving() && unit.a != 0;
  const std::string frame = comoving ? "comoving " : "";
  const UnitText written(unit.name);
  if (!written.words.empty() && !written.number && written.h == 0 && (written.a == 0 || comoving)) {
    return frame + written.words;
  }
  const double amount = physicalFactor(withPowers(unit, comoving ? -unit.a : 0, 0));
  const Custom custom = customOf(*this);
  for (const Unit& known : customaryUnits(unit.dimension, custom)) {
    if (roughly(amount / known.factor) == "1") {
      return frame + (known.name == "1" ? "" : known.name);
    }
  }
  const Unit nearest = customaryUnit(unit.dimension, custom, amount);
  return frame + timesWords(roughly(amount / nearest.factor), nearest.name);
}

std::string UnitTable::timeLabel(double time, double longest, int digits) const {
  if (const std::optional<double> z = timeIsScaleFactor() && time > 0 ? 1 / time - 1 : redshift()) {
    // The last step of a run misses a = 1 by a rounding error.
    return "z = " + withDigits(std::abs(*z) < 1e-6 ? 0 : *z, digits);
  }
  const std::optional<Unit> unit = this->time();
  if (!unit) {
    return "t = " + withDigits(time, digits);
  }
  const Unit shown = customary(*unit, longest);
  return "t = " + withDigits(time * factor(*unit, shown), digits) + ' ' + label(shown);
}

}  // namespace sph
