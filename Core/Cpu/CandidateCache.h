#pragma once

#include <memory>
#include <vector>

#include "Core/Cpu/Candidates.h"

namespace sph {

/// Projects a packet's particles when a ray first gets to them, and keeps them for its other rays. Beyond its
/// memory it projects them again for each ray, which is slower and gives the same numbers.
class CandidateCache {
public:
  CandidateCache(const Scene& scene, std::size_t bytes);

  void startPacket(const Plan& plan);

  static int chunksOf(const Slab& slab) { return (slab.clusters + chunkClusters - 1) / chunkClusters; }

  /// Valid until the next call.
  const Candidates& chunk(std::size_t slab, int index) {
    const Candidates& kept = chunks_[firstChunks_[slab] + index];
    return kept.data != nullptr ? kept : fill(slab, index);
  }

private:
  const Candidates& fill(std::size_t slab, int index);
  float* allocate(std::size_t floats);

  const Scene& scene_;
  const Plan* plan_ = nullptr;
  int rows_;
  std::vector<std::size_t> firstChunks_;
  std::vector<Candidates> chunks_;
  std::vector<float> scratchFloats_;
  Candidates scratch_;
  std::size_t mostPages_;
  std::vector<std::vector<float>> pages_;
  std::size_t page_ = 0;
  std::size_t used_ = 0;
};

}  // namespace sph
