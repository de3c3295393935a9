#include "Core/Analysis/Measurement.h"

#include "Core/Conventions/ArrayNames.h"
#include "Core/Conventions/ColourScale.h"
#include "Core/Error.h"
#include "Core/Field/Periodic.h"
#include "Core/Text.h"

namespace sph {
namespace {

std::string among(const std::vector<std::string>& names, const std::string& chosen, Quantity quantity,
                  const std::string& what, const std::string& remedy) {
  if (chosen != "Auto") {
    return chosen;
  }
  const std::optional<std::string> found = recogniseArray(quantity, names);
  if (!found) {
    throw Error("the particles have no " + what + (names.empty() ? "" : " among " + joined(names)) + ". " +
                remedy);
  }
  return *found;
}

/// A product of units has no name, and would be written in base units.
std::optional<Unit> named(const std::optional<Unit>& unit) {
  static const std::array usual{parseUnit("N"), parseUnit("N m"), parseUnit("N/m")};
  const auto found = unit && unit->name.empty() ? std::find(usual.begin(), usual.end(), *unit) : usual.end();
  return found != usual.end() ? *found : unit;
}

}  // namespace

LiquidStep::LiquidStep(ParticleSet particles, const FieldSettings& settings,
                       const std::optional<Plane>& plane, UnitTable table, std::optional<Unit> density,
                       Progress reporter, std::function<void(const std::string&)> warner)
    : own(std::move(particles)),
      sampler(own, settings, plane),
      ranks(settings.ranks),
      leastWeight(settings.leastWeight > 0 ? settings.leastWeight : weightAtSurface),
      units(std::move(table)),
      densityUnit(std::move(density)),
      progress(std::move(reporter)),
      warn(std::move(warner)) {}

LiquidStep LiquidStep::withoutGas() const {
  // Shares of the greatest density. Air has a thousandth, and spray whose density is summed has a fifth or
  // more. Matter with any density between these two has no separate phases.
  constexpr double densestGas = 0.02, thinnestLiquid = 0.1;
  std::vector<double> extremes(2, -infinity);
  const auto include = [](Range& range, const Particle& one) { range.include(one.density); };
  for (const Range& range : own.fold(Detail::Matter, Range(), include)) {
    extremes = {std::max(extremes[0], -range.low), std::max(extremes[1], range.high)};
  }
  ranks.reduce(extremes, Reduction::Greatest);
  const double least = -extremes[0], greatest = extremes[1];
  const auto lighterThan = [&](double share) {
    return own.find(Detail::Matter, [&](const Particle& one) { return one.density < share * greatest; });
  };
  LiquidStep liquid = *this;
  if (least < densestGas * greatest) {
    const Indices gas = lighterThan(densestGas);
    if (!ranks.any(lighterThan(thinnestLiquid).size() > gas.size())) {
      liquid.own = own.without(gas);
      liquid.sampler = sampler.of(liquid.own);
    }
  }
  return liquid;
}

std::optional<Vector> LiquidStep::placeOf(const Vector& point) const {
  const Vector place = sampler.plane() ? sampler.plane()->nearestTo(point) : point;
  if (!sampler.periodicBox() || sampler.withinBox().contains(place)) {
    return place;
  }
  return sampler.repeats() ? std::optional(wrapped(place, sampler.periodicBox())) : std::nullopt;
}

std::optional<Unit> LiquidStep::timesLength(const std::optional<Unit>& unit, int power) const {
  const std::optional<Unit> length = units.length();
  return unit && length ? std::optional(*unit * raised(*length, power)) : std::nullopt;
}

void LiquidStep::report(double share) const {
  if (progress && !progress(share)) {
    failAborted();
  }
}

void MeasuredTable::add(double time, const UnitTable& units, Measurements row) {
  if (units_.rows().empty()) {
    units_ = units.withoutArrays();
  }
  row.insert(row.begin(), {UnitTable::timeKey, 1, {time}});
  for (Measurement& one : row) {
    const auto [place, isNew] = places_.try_emplace({one.name, one.components}, columns_.size());
    if (isNew) {
      columns_.push_back({one.name, one.components, std::vector(rows_ * one.components, missing)});
    }
    Measurement& column = columns_[place->second];
    if (one.unit && !column.unit) {
      units_.set(one.name, column.unit = named(one.unit));
    }
    column.values.insert(column.values.end(), one.values.begin(), one.values.end());
  }
  ++rows_;
  for (Measurement& column : columns_) {
    column.values.resize(rows_ * column.components, missing);
  }
}

std::string headingOf(const std::string& name, int component, int components, const std::string& unit) {
  const std::string suffix = components == 1   ? ""
                             : components <= 3 ? std::string("_") + "XYZ"[component]
                                               : '_' + std::to_string(component);
  return name + suffix + (unit.empty() ? "" : " [" + unit + ']');
}

std::string velocityAmong(const std::vector<std::string>& names, const std::string& chosen) {
  return among(names, chosen, Quantity::Velocity, "vector of velocity",
               "Name it in Velocity Array, tick it in the reader, or join its components with the filter "
               "Merge Vector Components.");
}

std::string pressureAmong(const std::vector<std::string>& names, const std::string& chosen) {
  return among(names, chosen, Quantity::Pressure, "pressure",
               "Name it in Pressure Array, tick it in the reader, or have the simulation export it. Or make "
               "an array Pressure from the density with the Calculator and your equation of state, such as "
               "B * ((density / 1000)^7 - 1) for water.");
}

}  // namespace sph
