#pragma once

#include "Representation/GL/Buffer.h"
#include "Representation/GL/Variant.h"

namespace sph::gl {

/// The buffers that the passes work in. Each is sized for the worst case, so no knot can ever be dropped and
/// the host need not read anything back between rounds.
struct Workspace {
  /// Sizes the buffers for at most `packets` at a time, within the scene's memory limit and the driver's,
  /// and uploads what the scene's rays share. One slot for one cluster is the least that it takes.
  void prepare(const Scene& scene, const Variant& variant, const Device& device, std::size_t packets);

  /// Binds what every pass uses.
  void bindShared() const;

  /// The packets whose rays and results the device holds at a time.
  int batchSize() const { return slots * packetsPerSlot; }

  static constexpr int packetsPerSlot = 16;
  int slots = 0;
  int jobCapacity = 0;  ///< in particles
  int windowCapacity = 0;

  Buffer frame, colourTable, opacityTable;
  Buffer rays, results;
  Buffer jobs, clusterLists;
  Buffer states, candidates, hits, bins, covers, readings, windows;
};

}  // namespace sph::gl
