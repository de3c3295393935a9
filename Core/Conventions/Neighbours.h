#pragma once

#include <optional>

#include "Core/Conventions/NeighbourSearch.h"
#include "Core/Ranks.h"

namespace sph {

struct Neighbour {
  double distance = 0;
  double mass = 1;
};

/// Those within `reach` times the radius of any probe, or of its images in a periodic box. It needs no tree.
Indices nearProbes(const ParticleSet& particles, const Particles& probes, double reach,
                   const std::optional<Box>& periodicBox);

/// Finds the particles of all ranks that are near a few probes. All ranks ask together, and the answers do
/// not depend on the order of the particles.
class Neighbours {
public:
  Neighbours(ParticleSet particles, int dimensions, const Ranks& ranks)
      : particles_(std::move(particles)), dimensions_(dimensions), ranks_(ranks) {}

  /// Of the simulation, for those who judge the answers.
  int dimensions() const { return dimensions_; }
  const Ranks& ranks() const { return ranks_; }

  const Box& bounds() const;
  /// Of many particles, it sorts only a few into trees.
  std::vector<Nearest> nearestTo(const Particles& probes) const;
  /// Those within `reach` times each probe's radius, from the nearest outwards, with their images in a
  /// periodic box. Every mass is 1 unless `withMass`. Where neighbourhoods are crowded, only the first probes
  /// get an answer.
  std::vector<std::vector<Neighbour>> around(const Particles& probes, double reach, bool withMass,
                                             const std::optional<Box>& periodicBox) const;

private:
  /// Among those of this rank.
  std::vector<Nearest> nearestHere(const Particles& probes) const;

  ParticleSet particles_;
  int dimensions_;
  Ranks ranks_;
  mutable std::optional<Box> bounds_;
  mutable std::optional<NeighbourSearch>
      landmarks_;  ///< all particles if they are few, or else a share of them
};

}  // namespace sph
