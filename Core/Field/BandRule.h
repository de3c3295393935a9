#pragma once

#include <cstdint>
#include <vector>

#include "Core/Field/Sums.h"

namespace sph {

/// Names a band: the octave of the radius in the top byte, then a class of faintness for each sum.
using BandKey = std::uint32_t;

inline constexpr int maxOctaves = 60;

/// Peaks more than this many bits below the strongest of their octave are drawn, but steer no quanta.
inline constexpr int significantBits = 48;

/// Sorts particles into bands, within which one pair of quanta serves them all: by octave of the radius, and
/// within an octave by peak where the peaks differ more than the integers can span.
class BandRule {
public:
  /// Throws Error if the radii span more than `maxOctaves`, or a peak is too large for a double.
  BandRule(const Particles& particles, const Sums& sums, const FieldSettings& settings);

  BandKey key(const Particle& particle) const;
  static int octave(BandKey key) { return static_cast<int>(key >> 24); }
  double faintestSignificant(const Particle& particle, int sum) const;

private:
  int octaveOf(const Particle& particle) const { return std::ilogb(particle.radius / smallestRadius_); }

  Sums sums_;
  int classBits_;
  double smallestRadius_ = infinity;
  std::vector<double> strongest_;  ///< for each octave and sum
};

/// A run of particles with one key.
struct BandRun {
  BandKey key = 0;
  std::size_t first = 0;
  std::size_t count = 0;
};

/// Reorders the particles in place, by ascending key.
std::vector<BandRun> groupIntoBands(Particles& particles, const BandRule& rule);

}  // namespace sph
