#pragma once

#include "Core/Field/FieldSettings.h"
#include "Core/Particles/Cached.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Partition/Partition.h"

namespace sph {

/// How far a particle matters, in support radii: a ray that ends within a cell reads that cell's far end too.
inline constexpr double haloReach = 7.0 / 6;

/// One rank's box, with the particles that the field in it needs: those it owns, and a halo of others.
class Share {
public:
  /// Exchanges particles. `supports` bounds those of all ranks, and `axes` is as for `Partition::Space`.
  /// A `kept` partition serves again while no particle has moved or changed its radius.
  Share(const ParticleSet& own, const Box& supports, const FieldSettings& settings, const Ranks& ranks,
        int axes = 3, Cached<Partition>* kept = nullptr);

  const Partition& partition() const { return partition_; }
  const Box& box() const { return partition_.box(rank_); }
  /// The sides of the box that it shares with others.
  std::vector<HalfSpace> cuts() const;

  /// With the halo, for a field of `settings()`. Periodic images are left for the field to add.
  const ParticleSet& particles() const { return particles_; }
  const FieldSettings& settings() const { return settings_; }
  /// Without the halo, for sums that add across ranks.
  ParticleSet owned() const;

private:
  int rank_;
  FieldSettings settings_;
  Partition partition_;
  ParticleSet particles_;
};

}  // namespace sph
