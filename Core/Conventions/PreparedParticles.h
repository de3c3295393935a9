#pragma once

#include "Core/Conventions/Look.h"
#include "Core/Conventions/TimeSteps.h"
#include "Core/Particles/Validation.h"

namespace sph {

/// Whether `PreparedParticles::sample` and `filling` are wanted. Looks, measured errors and normalised sums
/// need them.
enum class Sampling { None, Drawn };

/// Complete and valid particles with a field: the one way from views of arrays to any sum. All ranks make it
/// together. But for `particles`, all that it tells is of the whole.
///
///     const ValidParticles valid = validated(blocks, ranks);
///     study(valid.particles, given, ranks, findings);
///     const PreparedParticles prepared(valid, findings, {"Temperature"}, ranks, Sampling::None, spacings);
class PreparedParticles {
public:
  /// Throws Error for one-dimensional data, and as `withField` does.
  PreparedParticles(const ValidParticles& valid, const Findings& findings, const FieldChoice& field,
                    const Ranks& ranks, Sampling sampling, KeptSpacings& spacings);

  /// Those of this rank.
  const ParticleSet& particles() const { return particles_; }
  const Ranks& ranks() const { return ranks_; }
  const Conventions& conventions() const { return conventions_; }
  int dimensions() const { return conventions_.dimensions; }
  /// That of a two-dimensional run. The particles lie exactly in it.
  const std::optional<Plane>& plane() const { return plane_; }
  const Skipped& skipped() const { return skipped_; }
  std::size_t size() const { return skipped_.total - skipped_.count(); }
  /// Of all the supports.
  const Box& bounds() const { return bounds_; }
  /// Of `Particle::value`, or else `Particle::opacityValue`.
  const Range& range(bool ofOpacity) const { return ofOpacity ? opacityValues_ : values_; }
  /// Some particles, as if drawn at random.
  const Particles& sample() const { return sample_; }
  /// See `measureFilling`.
  double filling() const { return filling_; }
  /// What the least weight of a normalised field is relative to: `filling` where that shows a difference of
  /// units, and else 1, also for sparse particles.
  double weightScale() const { return filling_ < 0.05 || filling_ > 20 ? filling_ : 1; }
  /// About guesses and odd values, but not about skipped particles.
  const std::vector<std::string>& doubts() const { return doubts_; }

private:
  Ranks ranks_;
  Conventions conventions_;
  Skipped skipped_;
  ParticleSet particles_;
  std::optional<Plane> plane_;
  std::vector<std::string> doubts_;
  Particles sample_;
  Box bounds_;
  Range values_, opacityValues_;
  double filling_ = 1;
};

}  // namespace sph
