#include "Input/Analyses/ParticleAnalyses.h"

#include "Core/Analysis/Derivatives.h"
#include "Core/Analysis/Temperature.h"
#include "Core/ForParts.h"
#include "Input/Checks.h"
#include "Input/FieldChoices.h"

namespace sph {
namespace {

using Need = BodySource::Need;

void requireArrays(const BodySource& bodies, const std::vector<std::string>& names,
                   const std::string& label) {
  for (const std::string& name : names) {
    if (!bodies.source() || !bodies.reader().isDensity(name)) {
      bodies.reader().requireArray(label, name);
    }
  }
}

/// What turns an array of internal energies into J/kg.
double energyFactor(const BodySource& bodies, const std::string& name, const std::string& given,
                    std::vector<std::string>& warnings) {
  const UnitTable& units = bodies.units();
  const std::string example = "Set Energy Unit, as to \"km^2/s^2\" or \"erg/g\".";
  std::optional<Unit> unit = given.empty() ? units.of(name) : units.parse(given);
  if (!unit && (bodies.reader().isChanged(name) || !units.isAstronomical())) {
    throw Error("the unit of \"" + name + "\" is not known. " + example);
  }
  if (!unit) {
    warnings.push_back("the file states no unit for \"" + name + "\", so Gadget's usual km^2/s^2 is taken. " +
                       example);
    unit = parseUnit("km^2/s^2");
  }
  if (unit->dimension != Dimension{2, 0, -2}) {
    throw Error("the unit " + units.label(*unit) + " of \"" + name +
                "\" is no energy for each mass. Set Internal Energy Array or Energy Unit.");
  }
  return unit->factor * std::pow(units.scaleFactor().value_or(1), unit->a) *
         std::pow(units.hubbleParameter().value_or(1), unit->h);
}

}  // namespace

std::string electronsAmong(const std::set<std::string>& names) {
  for (const char* name : {"ElectronAbundance", "NE", "Ne", "ne"}) {
    if (names.count(name) > 0) {
      return name;
    }
  }
  return {};
}

Amendment withDerivatives(const HostData& data, std::vector<std::string> names, const std::string& method,
                          const Settings& settings, const Ranks& ranks, const Progress& progress) {
  const DerivativeMethod chosenMethod = derivativeMethodNamed(method);
  const BodySource bodies(data, settings, Need::Everything, ranks);
  const ParticleSource& source = *bodies.source();
  if (names.empty()) {
    names = bodies.realArrays();
    const std::set<std::string>& densities = source.reader().sources()[2];
    names.push_back(densities.empty() ? derivedDensity : *densities.begin());
  }
  names = Ranks().distinct(names);
  requireArrays(bodies, names, "an entry of Point Arrays");
  const ParticleSet particles = bodies.with(names);
  const std::vector<int> widths = widthsOf(particles, names.size(), ranks);
  const std::vector<Derivative> derivatives = derivativesOf(names, widths);

  Amendment amendment{{}, data.arrays.units, {}, source.warnings()};
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (widths[index] > 3) {
      amendment.warnings.push_back("\"" + names[index] + "\" has " + std::to_string(widths[index]) +
                                   " components and gets no derivative. Extract one with Calculator.");
    }
  }
  for (const Derivative& derivative : derivatives) {
    const std::optional<Unit> unit = source.units().of(names[derivative.attribute]),
                              side = source.units().length();
    amendment.units.set(derivative.name, unit && side ? std::optional(*unit / *side) : std::nullopt);
  }
  std::map<unsigned, std::size_t> firstArrays;
  for (const auto& block : data.arrays.blocks) {
    firstArrays[block->id()] = amendment.arrays.size();
    for (const Derivative& derivative : derivatives) {
      const NewArray& array = amendment.arrays.emplace_back(
          NewArray{block->id(), derivative.name, block->count(), derivative.components});
      std::fill_n(array.doubles(), array.rows * array.components, missing);
    }
  }
  const auto placeOf = [&](std::size_t derivative, std::size_t particle) {
    const auto [block, row] = particles.locate(particle);
    const NewArray& array = amendment.arrays[firstArrays.at(block.key.block) + derivative];
    return array.doubles() + row * array.components;
  };
  const DerivativeRequest request{chosenMethod, source.conventions().choice.kernel,
                                  source.fieldSettings().periodicBox, source.plane(), progress};
  if (std::string thin = differentiate(particles, derivatives, request, ranks, placeOf); !thin.empty()) {
    amendment.warnings.push_back(std::move(thin));
  }
  return amendment;
}

ProfileTable profileOf(const HostData& data, const ProfileSettings& own, const Settings& settings,
                       const Ranks& ranks, const Progress& progress, std::vector<std::string>& warnings) {
  ProfileRequest request;
  request.first = own.first;
  request.second = own.second.by == "None" ? std::nullopt : std::optional(own.second);
  std::vector<std::string> binned;
  for (const std::optional<Binning>& binning : {std::optional(request.first), request.second}) {
    if (binning && !binning->isOfPlace()) {
      binned.push_back(binning->by);
    }
  }
  std::optional<BodySource> bodies(std::in_place, data, settings, Need::Masses, ranks);
  const auto isDerived = [&](const std::string& name) {
    return bodies->reader().isDensity(name) && bodies->reader().sources()[2].count(name) == 0;
  };
  if (!bodies->source() && (std::any_of(binned.begin(), binned.end(), isDerived) ||
                            std::any_of(own.arrays.begin(), own.arrays.end(), isDerived))) {
    bodies.emplace(data, settings, Need::Everything, ranks);
  }
  requireArrays(*bodies, binned, "Bin By");
  requireArrays(*bodies, own.arrays, "an entry of Point Arrays");
  request.averaged =
      !own.arrays.empty() || request.second ? Ranks().distinct(own.arrays) : bodies->realArrays();
  if (own.arrays.empty()) {
    const auto isMass = [&](const std::string& name) {
      return bodies->reader().sources()[1].count(name) > 0;
    };
    request.averaged.erase(std::remove_if(request.averaged.begin(), request.averaged.end(), isMass),
                           request.averaged.end());
  }
  request.velocity = bodies->arrayFor(Quantity::Velocity, "Velocity Array", own.velocityArray);
  if (std::count(request.averaged.begin(), request.averaged.end(), request.velocity) == 0) {
    request.velocity.clear();
  }
  request.attributes = concatenated<std::string>({binned, request.averaged});
  request.periodicBox = bodies->periodicBox();
  request.dimensions =
      bodies->source() ? bodies->source()->dimensions() : givenDimensions(settings, bodies->reader().hints());
  request.units = bodies->units();
  request.massUnit = bodies->massUnit();
  request.progress = progress;
  warnings = bodies->warnings();
  return profileOf(bodies->with(request.attributes), request, ranks);
}

Amendment withTemperature(const ArraySet& data, const TemperatureSettings& own, const Ranks& ranks) {
  const IdealGas gas{own.gamma, notNegative("Molecular Weight", own.molecularWeight), own.hydrogenFraction};
  if (!(gas.gamma > 1 && std::isfinite(gas.gamma))) {
    throw Error("Gamma is " + roughly(gas.gamma) + ". Set it above 1: a gas of atoms has 5/3.");
  }
  if (!(gas.hydrogenFraction > 0 && gas.hydrogenFraction <= 1)) {
    throw Error("Hydrogen Fraction is " + roughly(gas.hydrogenFraction) +
                ". Set it above 0, and at most to 1.");
  }
  const BodySource bodies(data, ranks);
  Amendment amendment{{}, data.units};
  if (bodies.reader().totals().empty()) {
    return amendment;
  }
  const std::string name =
      bodies.arrayFor(Quantity::InternalEnergy, "Internal Energy Array", own.energyArray);
  if (name.empty()) {
    throw Error(
        "the particles have no internal energy with a usual name. Set Internal Energy Array to one of " +
        joined(bodies.reader().arrayNames()) + ".");
  }
  const double factor = energyFactor(bodies, name, own.energyUnit, amendment.warnings);
  const std::string electrons = electronsAmong(bodies.reader().arrayNames());
  if (gas.molecularWeight == 0 && electrons.empty()) {
    amendment.warnings.emplace_back(
        "the particles store no abundance of electrons, so the gas is taken as neutral below 10,000 K and as "
        "ionised above. Set Molecular Weight to override: molecular gas has about 2.38.");
  }
  constexpr const char* result = "Temperature";
  if (bodies.reader().arrayNames().count(result) > 0) {
    amendment.warnings.emplace_back(
        "the particles have a Temperature already, which is replaced. The simulation's own is usually "
        "better.");
  }
  amendment.units.set(result, parseUnit("K"));
  for (const auto& block : data.blocks) {
    const auto scalar = [&](const std::string& array) {
      const std::vector<Numbers> components = block->attribute(array).components;
      return components.size() == 1 ? components[0] : Numbers(missing);
    };
    const Numbers energies = scalar(name), free = scalar(electrons);
    double* values =
        amendment.arrays.emplace_back(NewArray{block->id(), result, block->count(), 1}).doubles();
    forParts(block->count(),
             [&](std::size_t row) { values[row] = gas.temperature(factor * energies[row], free[row]); });
  }
  return amendment;
}

}  // namespace sph
