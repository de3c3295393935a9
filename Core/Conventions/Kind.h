#pragma once

#include <optional>

#include "Core/Field/Particle.h"
#include "Core/Particles/ParticleBlock.h"

namespace sph {

/// What tells phases apart: the density, or else the mass.
inline double matterOf(const Particle& particle) {
  return known(particle.density) ? particle.density : particle.mass;
}

/// Some particles of a block, named so that they are found again in a selection and in another time step.
struct Kind {
  std::optional<double> type;                   ///< as `ParticleBlock::population` has it, or any
  double least = -infinity, beyond = infinity;  ///< the `matterOf` a phase
  double typical = 1;                           ///< within those
  bool isApart = false;                         ///< whether other types are no neighbours of this one

  bool isPhase() const { return least > -infinity || beyond < infinity; }
  /// The same for all kinds that are each other's neighbours.
  std::optional<double> medium() const { return isApart ? type : std::nullopt; }
  bool hasMatter(double matter) const { return !(matter < least || matter >= beyond); }
  /// For a particle of `withTypeAsValue`.
  bool holds(const Particle& particle) const {
    return (!type || *type == particle.value) && hasMatter(matterOf(particle));
  }
  /// Whether both name the same particles, although the limits of phases differ from step to step.
  bool matches(const Kind& other) const {
    return type == other.type && isApart == other.isApart && isPhase() == other.isPhase() &&
           hasMatter(other.typical) && other.hasMatter(typical);
  }
};

inline ParticleBlock withTypeAsValue(ParticleBlock block) {
  block.value = block.population;
  return block;
}

}  // namespace sph
