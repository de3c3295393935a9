#pragma once

#include <optional>
#include <vector>

#include "Core/Partition/Share.h"
#include "Core/Trace/Optics.h"
#include "Input/ParticleSource.h"

namespace sph {

/// Which particles each rank draws, and where. Of several ranks, each takes a box of space.
class Distribution {
public:
  /// Exchanges the particles, on all ranks together. `source` must outlive this.
  explicit Distribution(ParticleSource& source);

  /// Empty on one rank, and where there are no particles.
  const std::optional<Share>& share() const { return share_; }
  /// The number of particles that each rank holds, with its halo.
  const std::vector<std::size_t>& loads() const { return loads_; }

  /// In a mode that adds up and in a slice, a rank draws the particles that it owns, whole. In the others it
  /// draws the field in its box, which needs the halo and ends at the cuts.
  Particles particlesFor(BlendMode mode);
  FieldSettings settingsFor(BlendMode mode) const;
  std::vector<HalfSpace> cutsFor(BlendMode mode) const;

private:
  bool drawsBox(BlendMode mode) const { return share_ && !addsUp(mode) && mode != BlendMode::Slice; }

  ParticleSource& source_;
  std::optional<Share> share_;
  std::vector<std::size_t> loads_;
};

}  // namespace sph
