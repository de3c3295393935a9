#pragma once

#include "Core/Analysis/Profile.h"
#include "Input/Analyses/Amendment.h"
#include "Input/Analyses/BodySource.h"

// The analyses of one time step, from a host's data and settings. All ranks call them together, and each
// throws Error for what it cannot do.

namespace sph {

/// SPH Derivatives. Without `names` it takes every floating-point array and the density.
Amendment withDerivatives(const HostData& data, std::vector<std::string> names, const std::string& method,
                          const Settings& settings, const Ranks& ranks, const Progress& progress);

/// The settings of SPH Profile.
struct ProfileSettings {
  Binning first, second;            ///< the second may be by "None"
  std::vector<std::string> arrays;  ///< none takes every floating-point array
  std::string velocityArray;
};

ProfileTable profileOf(const HostData& data, const ProfileSettings& own, const Settings& settings,
                       const Ranks& ranks, const Progress& progress, std::vector<std::string>& warnings);

/// The settings of SPH Temperature.
struct TemperatureSettings {
  std::string energyArray;
  std::string energyUnit;  ///< empty takes the one that the data state
  double gamma = 0;
  double molecularWeight = 0;  ///< 0 takes it from the electrons' abundance, or else from the energy
  double hydrogenFraction = 0;
};

/// The array of the free electrons for each hydrogen atom, or an empty name.
std::string electronsAmong(const std::set<std::string>& names);

/// Adds the array Temperature, in kelvin.
Amendment withTemperature(const ArraySet& data, const TemperatureSettings& own, const Ranks& ranks);

}  // namespace sph
