#include "Readers/Gadget/Hdf5Units.h"

namespace sph::readers {
namespace {

/// From whichever group a code keeps it in.
double setting(const Hdf5File& file, const char* name, double fallback = 0) {
  for (const char* group : {"Parameters", "RuntimePars", "Header", "Units"}) {
    fallback = file.number(group, name, fallback);
  }
  return fallback;
}

GadgetRun runOf(const Hdf5File& file) {
  GadgetRun run;
  run.time = file.number("Header", "ExpansionFactor", file.number("Header", "Time", 0));
  run.redshift = file.number("Header", "Redshift", 0);
  run.boxSize = file.number("Header", "BoxSize", 0);
  run.hubbleParameter = setting(file, "HubbleParam");
  if (const double comoving = setting(file, "ComovingIntegrationOn", -1); comoving >= 0) {
    run.isCosmological = comoving > 0;
  }
  run.holdsH = setting(file, "UnitLength_In_CGS") > 0;
  run.length = setting(file, run.holdsH ? "UnitLength_In_CGS" : "UnitLength_in_cm");
  run.mass = setting(file, run.holdsH ? "UnitMass_In_CGS" : "UnitMass_in_g");
  run.velocity = setting(file, run.holdsH ? "UnitVelocity_In_CGS" : "UnitVelocity_in_cm_per_s",
                         run.length / setting(file, "UnitTime_in_s", infinity));
  return run;
}

/// SWIFT has no h in its units, and counts time as such in every run.
CodeUnits swiftUnits(const Hdf5File& file, Part& part) {
  part.units.setAstronomical();
  const double a = file.number("Header", "Scale-factor", 1);
  if (file.number("Cosmology", "Cosmological run", a != 1 ? 1 : 0) > 0 && a > 0) {
    part.units.setScaleFactor(a);
    if (const double h = file.number("Cosmology", "h", 0); h > 0) {
      part.units.setHubbleParameter(h);
    }
  }
  const CodeUnits code = CodeUnits::inCgs(file.number("Units", "Unit length in cgs (U_L)", 0),
                                          file.number("Units", "Unit mass in cgs (U_M)", 0),
                                          file.number("Units", "Unit time in cgs (U_t)", 0));
  part.units.set(UnitTable::timeKey, code.bases[2]);
  return code;
}

/// Its initial conditions, and files that other tools have cut down, have no attributes. In a cosmological
/// run, only the velocities are then sure.
Measures swiftMeasures(bool isCosmological) {
  if (isCosmological) {
    return {{"Velocities", "cm/s"}};
  }
  return {{"Velocities", "cm/s"},
          {"InternalEnergy InternalEnergies", "erg/g"},
          {"Pressure Pressures", "dyn/cm^2"}};
}

}  // namespace

Hdf5Units::Hdf5Units(const std::string& path, const Hdf5File& file, Part& part)
    : path_(path),
      file_(file),
      part_(part),
      isSwift_(file.hasAttribute("Units", "Unit length in cgs (U_L)") ||
               file.text("Header", "Code") == "SWIFT" || file.has("HydroScheme")),
      code_(isSwift_ ? swiftUnits(file, part) : gadgetUnits(path, runOf(file), part)) {}

std::optional<double> Hdf5Units::attribute(const std::string& dataSet,
                                           std::initializer_list<const char*> names) const {
  for (const char* name : names) {
    if (file_.hasAttribute(dataSet, name)) {
      return file_.number(dataSet, name, NAN);
    }
  }
  return std::nullopt;
}

std::optional<Dimension> Hdf5Units::statedDimension(const std::string& dataSet) const {
  const auto power = [&](const char* name) { return attribute(dataSet, {name}).value_or(0); };
  std::array<double, 5> powers{};
  if (const std::optional<double> length = attribute(dataSet, {"U_L exponent"})) {
    powers = {*length, power("U_M exponent"), power("U_t exponent"), power("U_T exponent"),
              power("U_I exponent")};
  } else if (const std::optional<double> velocity = attribute(dataSet, {"velocity_scaling"})) {
    powers = {power("length_scaling") + *velocity, power("mass_scaling"), -*velocity};
    // These codes write zeros also for what they cannot express, such as a temperature.
    if (powers == decltype(powers){}) {
      return std::nullopt;
    }
  } else {
    return std::nullopt;
  }
  Dimension dimension{};
  for (std::size_t base = 0; base < powers.size(); ++base) {
    constexpr double rounding = 1e-5, largest = 20;
    if (!(std::abs(powers[base] - std::round(powers[base])) < rounding &&
          std::abs(powers[base]) <= largest)) {
      return std::nullopt;
    }
    dimension[base] = static_cast<int>(std::lround(powers[base]));
  }
  return dimension;
}

void Hdf5Units::read(const std::string& name, const std::string& dataSet) {
  const std::optional<double> a =
      attribute(dataSet, {"a-scale exponent", "aexp-scale-exponent", "a_scaling"});
  if (!a || part_.units.rows().count(name) != 0) {
    return;
  }
  // These have a unit only where a data set states its factor.
  static const Measures others = {{"MagneticField", "G"}, {"StarFormationRates", "g/s"}};
  const Measure* measure = measureOf(others, name);
  measure = measure != nullptr ? measure : measureOf(gadgetMeasures(), name);
  const std::optional<Dimension> dimension = statedDimension(dataSet);
  if (!dimension && measure == nullptr) {
    return;
  }
  const CodeUnits cgs = CodeUnits::inCgs(1, 1, 1);
  const Unit named = dimension ? Unit{1, *dimension} : parseUnit(measure->unit);
  const bool isInGauss = !dimension && named.dimension[4] != 0;
  const double factor =
      attribute(dataSet, {"Conversion factor to CGS (not including cosmological corrections)",
                          "CGS conversion factor", "CGSConversionFactor", "to_cgs"})
          .value_or(0);
  if (!(factor > 0) && !(isSwift_ && dimension)) {
    return;
  }
  const Unit unit =
      factor > 0 ? factor * (isInGauss ? named : cgs.of(named.dimension)) : code_.of(*dimension);
  const bool isPhysical = attribute(dataSet, {"Value stored as physical"}).value_or(0) > 0;
  const double h = attribute(dataSet, {"h-scale exponent", "h-scale-exponent", "h_scaling"}).value_or(0);
  if (h == 0 || part_.units.hubbleParameter() || !part_.units.scaleFactor()) {
    part_.units.set(name, withPowers(unit, isPhysical ? 0 : *a, h));
  }
}

void Hdf5Units::finish() {
  if (isSwift_) {
    addUnits(code_, swiftMeasures(part_.units.scaleFactor().has_value()), part_);
    const double dimensions = file_.number("Header", "Dimension", 3);
    divideMassByDepth(dimensions == 1 ? 1 : dimensions == 2 ? 2 : 3, part_.units);
  } else {
    addGadgetUnits(path_, code_, part_);
  }
  // Scripts have found the velocities' unit under this name, whatever the array's.
  if (part_.units.rows().count("Velocity") == 0) {
    part_.units.set("Velocity", part_.units.of("Velocities"));
  }
}

}  // namespace sph::readers
