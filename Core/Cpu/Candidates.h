#pragma once

#include "Core/Trace/Plan.h"

namespace sph {

/// Room for one vector beyond the end of a list.
inline constexpr int vectorSlack = 16;

/// Particles are projected in chunks of this many clusters.
inline constexpr int chunkClusters = 64;
inline constexpr int chunkSize = chunkClusters * clusterSize;

/// The particles of one slab that may meet a packet's rays, as rows of `stride` floats.
///
/// With s the squared difference between a ray's aim and a particle's, the squared miss distance in radii is
/// s * scale * (1 - s / 4), or s * scale in a parallel view, and the ray comes closest at centre - s * lean.
/// Lengths are in length quanta from the window's start.
struct Candidates {
  enum Row { AimX, AimY, AimZ, Scale, Centre, Lean, Radius, FirstAmplitude };

  float* data = nullptr;
  int stride = 0;
  int count = 0;

  float* operator[](int row) const { return data + row * stride; }
};

/// The particles of one slab that one ray meets, as in `Contribution`.
struct Hits {
  /// The list is emptied once it is half full, so another chunk always fits.
  using Row = std::array<float, 2 * chunkSize + vectorSlack>;

  alignas(64) Row missSquared, centre, radius;
  alignas(64) std::array<Row, maxChannels> amplitude;
  int count = 0;
};

/// Writes the candidates among `count` clusters of a slab, from its `first`.
void project(const Scene& scene, const Plan& plan, const Slab& slab, int first, int count,
             Candidates& candidates);

/// Appends the candidates whose chord on `ray` overlaps the length quanta from `from` to `to`.
void findHits(const Scene& scene, const Slab& slab, const Candidates& candidates, const Ray& ray, float from,
              float to, Hits& hits);

}  // namespace sph
