#pragma once

#include <set>

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// How many particles are left out, each by its first fault.
struct Skipped {
  std::size_t total = 0;  ///< of all particles, skipped or not
  std::size_t notFinite = 0;
  std::size_t badLength = 0;
  std::size_t badDensity = 0;
  std::size_t withoutArray = 0;  ///< in a block that lacks a chosen attribute

  std::size_t count() const { return notFinite + badLength + badDensity + withoutArray; }
  Skipped operator+(const Skipped& other) const {
    return {total + other.total, notFinite + other.notFinite, badLength + other.badLength,
            badDensity + other.badDensity, withoutArray + other.withoutArray};
  }
  /// Names the arrays that the smoothing lengths and the densities came from.
  std::string warning(const std::set<std::string>& lengths, const std::set<std::string>& densities) const;
};

/// Particles as the data give them, without those whose geometry is invalid.
struct ValidParticles {
  ParticleSet particles;
  Skipped skipped;  ///< on this rank
};

/// Also fills in what each block stores, and its total. A smoothing length, mass or density that a whole
/// block lacks is no fault. All ranks call it together, with the same blocks.
ValidParticles validated(std::vector<ParticleBlock> blocks, const Ranks& ranks);

/// Complete particles without those that have an invalid number, which are added to `skipped`.
ParticleSet withoutInvalid(const ParticleSet& particles, Skipped& skipped);

/// The attributes that become `Particle::value` and `Particle::opacityValue`.
struct FieldChoice {
  std::string value;                     ///< empty takes the density, also where that is derived
  int component = Attribute::magnitude;  ///< an attribute of one component gives its signed values
  std::string opacity;                   ///< empty for none; a vector gives its magnitude
};

/// Gives complete particles their field. It leaves out, and adds to `skipped`, those that lack it or have any
/// invalid number. Throws Error for a component that an attribute does not have.
ParticleSet withField(const ParticleSet& particles, const FieldChoice& choice, Skipped& skipped);
/// The same, but it keeps those with invalid numbers.
ParticleSet withUncheckedField(const ParticleSet& particles, const FieldChoice& choice, Skipped& skipped);

}  // namespace sph
