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

/// The radius and the peaks' magnitudes of a real or an imagined particle.
struct Scale {
  double radius = 0;
  PerSum peaks{};  ///< 0 where the particles add nothing to a sum
};

/// Sorts particles into bands, within which one pair of quanta serves them all: by octave of the radius, and
/// within an octave by peak where the peaks differ more than the integers can span.
class BandRule {
public:
  /// Throws Error if the radii span more than `maxOctaves`, or a peak is too large for a double.
  BandRule(const Particles& particles, const Sums& sums, const FieldSettings& settings);

  BandKey key(const Particle& particle) const;
  static int octave(BandKey key) { return static_cast<int>(key >> 24); }
  /// The least radius and the strongest peaks of a band's octave.
  Scale unitOf(BandKey key) const;

private:
  int octaveOf(const Particle& particle) const;

  Sums sums_;
  int classBits_;
  double smallestRadius_ = infinity;
  std::vector<double> strongest_;  ///< for each octave and sum
};

}  // namespace sph
