#pragma once

#include "Core/Particles/ParticleBlock.h"

namespace sph {

/// An ideal gas of hydrogen and helium.
struct IdealGas {
  double gamma;
  double molecularWeight;   ///< in masses of the proton, or 0 where it follows from the ionisation
  double hydrogenFraction;  ///< by mass

  /// In kelvin, from an internal energy in J/kg and the free `electrons` for each hydrogen atom. If those are
  /// `missing`, the gas is neutral below 10,000 K and ionised above, and stays at 10,000 K while it changes.
  double temperature(double energy, double electrons) const {
    constexpr double protonMass = 1.67262192e-27, boltzmann = 1.380649e-23, ionising = 1e4;
    const double perWeight = (gamma - 1) * energy * protonMass / boltzmann, x = hydrogenFraction;
    const auto with = [&](double free) { return perWeight * 4 / (1 + 3 * x + 4 * x * free); };
    if (molecularWeight > 0) {
      return perWeight * molecularWeight;
    }
    if (known(electrons) || !known(energy)) {
      return with(electrons);
    }
    return std::min(with(0), std::max(ionising, with(1 + (1 - x) / (2 * x))));
  }
};

}  // namespace sph
