#pragma once

#include "Core/Conventions/Neighbours.h"

namespace sph {

/// How particles are arranged, judged by their positions alone.
struct Packing {
  /// For each probe, from its 32 nearest neighbours. It is 0 where they all coincide with it.
  std::vector<double> spacings;
  /// The spacing where particles are packed closely. It comes from the third neighbour, or the second in a
  /// plane, which is as near in a sheet or a drop as in the bulk.
  double packedSpacing = 0;
  /// Many particles share one least spacing, and those further apart are spray and no thinner medium.
  bool liquid = false;
  /// They fill regions with two distinct spacings, as zones of different resolution do.
  bool hasZones = false;
  /// Hardly any has a neighbour that is much nearer than that spacing.
  bool keepsDistance = false;
};

Packing packingAround(const Particles& probes, const Neighbours& neighbours);

}  // namespace sph
