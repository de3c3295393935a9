#pragma once

#include <optional>

#include "Core/Columns/CellMeans.h"
#include "Core/Particles/ParticleSet.h"

namespace sph {

/// A particle that is to be added to some rows of one layer: a level of the pyramids, or the cell means.
struct alignas(64) Splat {
  Footprint footprint;
  Amounts amounts;
  int layer;
  PixelRange nodes;
};

/// Shares the adding of particles among threads, by strips of each layer's rows. A strip takes its particles
/// in their order, so that no sum depends on the threads.
class Strips {
public:
  /// Fills in a particle's splat, or returns false if it has none.
  using Prepare = std::function<bool(const Particle&, Splat&)>;
  /// Adds a splat to those of its nodes that are given, and returns the number of samples.
  using Add = std::function<std::size_t(const Splat&, const PixelRange&)>;

  /// The rows of each layer run from -`margin` to `margin` beyond this number.
  Strips(const std::vector<int>& rowsOfLayers, int margin);

  /// Returns the number of samples, or nothing if `progress` aborts it.
  std::optional<std::uint64_t> run(const ParticleSet& particles, const Prepare& prepare, const Add& add,
                                   const Progress& progress);

private:
  struct Chunk {
    std::vector<Splat> splats;
    std::vector<std::vector<std::uint16_t>> byStrip;
  };

  void fill(Chunk& chunk, const ParticleSet& particles, Part part, const Prepare& prepare) const;
  void list(std::size_t strip, std::size_t chunks, std::vector<const Splat*>& splats) const;

  std::vector<int> firstStrips_;  ///< of each layer
  std::vector<int> bottoms_;      ///< of each strip
  std::vector<Chunk> chunks_;
};

}  // namespace sph
