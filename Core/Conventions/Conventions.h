#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// Particles as they are read have their smoothing length in `radius`, and this where the data give no
/// smoothing length, mass or density.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

inline bool known(double member) {
  return !std::isnan(member);
}

/// What the user or the file says. Whatever is given here is not tested.
struct Given {
  const Kernel* kernel = nullptr;
  double supportFactor = 0;
  bool factorIsUsers = false;  ///< then it also scales estimated smoothing lengths
  std::string arrayNames;      ///< for messages
};

/// How particles as they are read become complete.
struct Conventions {
  const Kernel* kernel = nullptr;
  double supportFactor = 0;

  double constantRadius = 0;        ///< if above 0, the support radius where there is no smoothing length
  double radiusPerSpacing = 0;      ///< else that radius over the particle's own spacing
  double coincidentSpacing = 1;     ///< the spacing of a particle whose neighbours all coincide with it
  double volumePerRadiusCubed = 0;  ///< m / density over the support radius cubed, which gives a missing one
  double constantMass = 0;          ///< if above 0, the mass where there is none

  std::optional<double> densityMismatch;  ///< of the kernel and radius, if they were tested
  bool guessed = false;
  std::vector<std::string> warnings;
};

/// Settles what is not given, from a sample of the particles of all ranks. Each finds what one rank would.
Conventions findConventions(const Particles& particles, const Given& given, const Ranks& ranks);

/// Turns smoothing lengths into support radii, and fills in what is missing.
void applyConventions(const Conventions& conventions, Particles& particles, const Ranks& ranks);

}  // namespace sph
