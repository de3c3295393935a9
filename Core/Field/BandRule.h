#pragma once

#include <cstdint>
#include <vector>

#include "Core/Field/Sums.h"
#include "Core/Particles/ParticleSet.h"

namespace sph {

/// Names a band: the octave of the radius in the top byte, then a class of faintness for each sum.
using BandKey = std::uint32_t;

inline constexpr int maxOctaves = 60;

/// The bits that the peaks of one class span. Fainter ones in the last class are drawn, but steer no quanta.
inline int classBitsFor(const FieldSettings& settings) {
  return settings.configuration.integerBits == 32 ? 4 : 10;
}

/// The radius and the peaks' magnitudes of a real or an imagined particle.
struct Scale {
  double radius = 0;
  PerSum peaks{};  ///< 0 where the particles add nothing to a sum
};

/// Sorts particles into bands, within which one pair of quanta serves them all: by octave of the radius, and
/// within an octave by peak where the peaks differ more than the integers can span. An octave has only a few
/// classes of peaks, since each band costs time. None is spent on the gap below an outlier.
class BandRule {
public:
  /// Throws Error if the radii span more than `maxOctaves`, or a peak is too large for a double.
  BandRule(const ParticleSet& particles, const Sums& sums, const FieldSettings& settings);

  BandKey key(const Particle& particle) const;
  static int octave(BandKey key) { return static_cast<int>(key >> 24); }
  /// The least radius of a band's octave, and the upper limits of its classes.
  Scale unitOf(BandKey key) const;

private:
  static constexpr int mostClasses = 12;
  /// How many bits below the strongest peak each class starts, in ascending order.
  using Starts = std::array<int, mostClasses>;

  int octaveOf(const Particle& particle) const;
  /// `slot` names an octave and a sum.
  int bitsBelow(int slot, double peak) const;
  /// For each slot, a bit for each step of `classBits_` in which any rank has a peak.
  std::vector<std::uint64_t> occupiedSteps(const ParticleSet& particles, const Ranks& ranks) const;
  Starts startsOf(std::uint64_t steps) const;

  Sums sums_;
  int classBits_;
  int classCount_;
  double smallestRadius_ = infinity;
  std::vector<double> strongest_;  ///< for each slot
  std::vector<Starts> starts_;
};

}  // namespace sph
