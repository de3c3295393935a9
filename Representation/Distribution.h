#pragma once

#include <optional>
#include <vector>

#include "Core/Analysis/SurfaceShaping.h"
#include "Core/Modes.h"
#include "Core/Partition/Share.h"
#include "Input/ParticleSource.h"

namespace sph {

/// What a display changes of its source's particles.
struct Arrangement {
  SurfaceStyle style;
  Vector shift;  ///< of the periodic box, to the period that is drawn

  bool changesAnything() const { return style.keepDrops || style.smoothing != 0 || length(shift) > 0; }
};

/// Which particles each rank draws, and where. Of several ranks, each takes a box of space.
class Distribution {
public:
  /// Exchanges the particles, on all ranks together. `source` must outlive this.
  explicit Distribution(const ParticleSource& source);

  /// Does so again if the arrangement is a new one, and says whether it is. Throws Error.
  bool arrange(const Arrangement& arrangement, const Progress& progress = {});

  /// Empty on one rank, and where there are no particles.
  const std::optional<Share>& share() const { return share_; }
  /// The number of particles that each rank holds, with its halo.
  const std::vector<std::size_t>& loads() const { return loads_; }

  /// For columns and samples, a rank draws the particles that it owns, whole. For knots it
  /// draws the field in its box, which needs the halo and ends at the cuts.
  ParticleSet particlesFor(BlendMode mode) const;
  FieldSettings settingsFor(BlendMode mode) const;
  std::vector<HalfSpace> cutsFor(BlendMode mode) const;

private:
  bool drawsBox(BlendMode mode) const { return share_ && traitsOf(mode).method == Method::Knots; }

  const ParticleSource& source_;
  std::optional<Arrangement> arrangement_;  ///< none while the rest is not complete
  ParticleSet particles_;
  FieldSettings settings_;
  std::optional<Share> share_;
  std::vector<std::size_t> loads_;
};

}  // namespace sph
