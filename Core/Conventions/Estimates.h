#pragma once

#include "Core/Conventions/KernelChoice.h"
#include "Core/Conventions/Kind.h"

namespace sph {

/// What stands in for the smoothing length, mass or density that a population of particles lacks.
struct Estimates {
  /// In two, cubes below are squares.
  int dimensions = 3;
  Kind kind;                  ///< the particles of a block that this is for
  int population = 0;         ///< from the largest on
  std::size_t particles = 0;  ///< in the population
  double packedSpacing = 0;   ///< as `Packing` has it, where lengths are estimated
  bool liquid = false;        ///< the same
  double extent = 0;          ///< the population's diagonal, half of which bounds an estimated radius

  double constantRadius = 0;     ///< if above 0, the support radius where there is no smoothing length
  double radiusPerSpacing = 0;   ///< else that radius over the particle's own spacing
  double coincidentSpacing = 1;  ///< the spacing of a particle whose neighbours all coincide with it
  /// If above 0, a particle's spacing is this times the cube root of m / density. It is 1 where their units
  /// agree with those of the positions.
  double spacingPerCubeRoot = 0;
  /// Beyond these, such a spacing is checked against the particle's neighbours.
  double leastUsualSpacing = 0, greatestUsualSpacing = infinity;

  bool ignoresDensity = false;      ///< since the positions contradict it
  double volumePerRadiusCubed = 0;  ///< m / density over the support radius cubed, which gives a missing one
  double constantMass = 0;          ///< if above 0, the mass where there is a density and no mass
  double assumedMass = 1;           ///< where there is neither

  bool guessed = false;
  std::string warning;

  /// Of mass over density.
  double cubeRootOf(const Particle& particle) const;
  /// Whether `complete` needs the spacing among the particle's neighbours.
  bool needsSpacing(const Particle& particle) const;
  void complete(Particle& particle, double supportFactor, double measuredSpacing) const;
};

/// Fills in the kernel and the support factor of `choice` if they are still open.
Estimates estimate(const ParticleSet& population, Stored stored, const Given& given, KernelChoice& choice,
                   const Ranks& ranks);

}  // namespace sph
