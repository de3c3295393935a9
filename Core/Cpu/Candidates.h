#pragma once

#include "Core/Cpu/Hits.h"
#include "Core/Cpu/Readings.h"
#include "Core/Trace/Plan.h"

namespace sph {

/// The box that holds the aims of some rays.
struct AimBox {
  Aim low{1e30F, 1e30F, 1e30F}, high{-1e30F, -1e30F, -1e30F};

  void include(const Aim& aim) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], aim[axis]);
      high[axis] = std::max(high[axis], aim[axis]);
    }
  }
};

/// The particles of one slab that may meet some rays, as rows of floats.
///
/// With s the squared difference between a ray's aim and a particle's, the squared miss distance in radii is
/// s * scale * (1 - s / 4), or s * scale in a parallel view, and the ray comes closest at centre - s * lean.
/// Lengths are in length quanta from the window's start.
class Candidates {
public:
  enum Row { AimX, AimY, AimZ, Scale, Centre, Lean, Radius, FirstAmplitude };

  /// Loses the content.
  void makeRoom(std::size_t particles, int sums) {
    // Rows that lie a multiple of 4 KiB apart would push each other out of the cache.
    stride_ = (particles + vectorSlack) / 1024 * 1024 + 1024 + 5 * vectorSlack;
    data_.resize(std::max(data_.size(), stride_ * (FirstAmplitude + sums)));
  }
  float* operator[](int row) { return data_.data() + row * stride_; }
  const float* operator[](int row) const { return data_.data() + row * stride_; }

  std::size_t count = 0;

private:
  std::vector<float> data_;
  std::size_t stride_ = 0;
};

/// The particles of a slab's `clusters` that may meet a ray in `aims`.
void project(const Scene& scene, const Slab& slab, const std::vector<int>& clusters, const AimBox& aims,
             Candidates& candidates);

/// The same among other candidates.
void narrow(const Scene& scene, const Candidates& wider, const AimBox& aims, Candidates& candidates);

/// Appends those of a chunk of candidates, from `first`, whose chord on a ray overlaps the slab's window.
void findHits(const Scene& scene, const Slab& slab, const Candidates& candidates, std::size_t first,
              const Aim& aim, Hits& hits);

/// Writes a ray's cover by the candidates.
void readCover(const Scene& scene, const Slab& slab, const Candidates& candidates, const Aim& aim,
               ChannelReadings& cover);

}  // namespace sph
