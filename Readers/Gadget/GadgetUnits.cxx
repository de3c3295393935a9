#include "Readers/Gadget/GadgetUnits.h"

#include "Readers/Folders.h"

namespace sph::readers {
namespace {

void complete(GadgetRun& run, const ParameterFile& file) {
  run.length = file.number("UnitLength_in_cm", 0);
  run.mass = file.number("UnitMass_in_g", 0);
  run.velocity = file.number("UnitVelocity_in_cm_per_s", 0);
  run.hubbleParameter = run.hubbleParameter > 0 ? run.hubbleParameter : file.number("HubbleParam", 0);
  if (const double comoving = file.number("ComovingIntegrationOn", -1);
      comoving >= 0 && !run.isCosmological) {
    run.isCosmological = comoving > 0;
  }
}

/// Other runs write a redshift of 0, so only the time 1 leaves a doubt.
bool seemsCosmological(const GadgetRun& run) {
  constexpr double rounding = 1e-4;
  return std::abs(run.time * (1 + run.redshift) - 1) < rounding &&
         (run.redshift > rounding || (run.boxSize > 0 && run.hubbleParameter > 0 && run.hubbleParameter < 1));
}

}  // namespace

const Measures& gadgetMeasures() {
  static const Measures measures = {
      {"Length Coordinates SmoothingLength Softenings CenterOfMass SubfindHsml StellarHsml BH_Hsml BirthPos",
       "cm", 1},
      {"Mass InitialMass InitialMasses GFM_InitialMass BH_Mass BHMA SubgridMasses HighResGasMass", "g"},
      {"Density SubfindDensity SubfindDMDensity BH_Density", "g/cm^3", -3},
      {"Velocities Velocity VEL", "cm/s", 0.5},
      {"SoundSpeed SubfindVelDisp", "cm/s"},
      {"InternalEnergy InternalEnergies U", "erg/g"},
      {"Potential Potentials POT", "erg/g", -1},
      {"Pressure Pressures", "dyn/cm^2", -3},
      {"Volume VOL", "cm^3", 3},
      {"Temperature Temperatures MaximumTemperature", "K", 0, true},
      {"StarFormationRate SFR", "Msun/yr", 0, true},
      {"ElectronAbundance NeutralHydrogenAbundance NE NH Metallicity SmoothedMetallicity GFM_Metallicity "
       "MetalMassFractions ElementMassFractions ElementAbundance SmoothedElementAbundance GFM_Metals",
       "1"}};
  return measures;
}

CodeUnits gadgetUnits(const std::string& path, GadgetRun run, Part& part) {
  // The parts of a snapshot may have a folder of their own.
  if (const auto file =
          run.length > 0 ? std::nullopt : findBeside(path, "parameters-usedvalues", {".", ".."})) {
    complete(run, ParameterFile(*file));
  }
  part.units.setAstronomical();
  const bool isCosmological = run.isCosmological.value_or(seemsCosmological(run)) && run.time > 0;
  if (isCosmological) {
    part.units.setScaleFactor(run.time);
    if (!part.conventions.isPeriodic) {
      part.conventions.isPeriodic = true;
    }
    if (run.hubbleParameter > 0) {
      part.units.setHubbleParameter(run.hubbleParameter);
    } else if (!run.holdsH) {
      return CodeUnits::inCgs(0, 0, 0);
    }
  }
  return CodeUnits::inCgs(run.length, run.mass, run.length / run.velocity, isCosmological && !run.holdsH);
}

void addGadgetUnits(const std::string& path, const CodeUnits& code, Part& part) {
  if (code.bases[0].factor > 0 || part.units.length()) {
    addUnits(code, gadgetMeasures(), part);
  } else if (part.units.hubbleParameter() || !part.units.scaleFactor()) {
    const bool overH = part.units.scaleFactor().has_value();
    constexpr double kiloparsec = 3.085678e21;
    addUnits(CodeUnits::inCgs(kiloparsec, 1.989e43, kiloparsec / 1e5, overH), gadgetMeasures(), part);
    part.assumedUnits = aboutFile(
        path, std::string("states no units, so Gadget's usual ones are assumed: ") +
                  (overH ? "kpc/h, 1e10 Msun/h" : "kpc, 1e10 Msun") +
                  " and km/s. If the run had others, keep its file parameters-usedvalues beside it.");
  }
}

}  // namespace sph::readers
