#pragma once

#include <optional>

#include "Representation/GL/SortedPasses.h"

namespace sph::gl {

/// The clusters that may reach a tile of pixels.
struct TileClusters {
  TileClusters(const Scene& scene, const PixelRange& tile);

  std::vector<ListedCluster> listed;
  /// In base cells: the places of their knots, and their least length quantum.
  double nearest = infinity, farthest = -infinity, finestQuantum = infinity;
};

/// Takes a frame through the paper's three passes, in batches that fit the memory limit. It counts a tile's
/// knots, and halves the tile until they fit. One ray that has too many is halved along its length, and knots
/// in one place by their clusters.
class SortedTracer {
public:
  explicit SortedTracer(Device device) : device_(std::move(device)) {}

  /// Draws into the scene's picture. Returns false if it was aborted. Throws Error.
  bool trace(const Scene& scene, const DeviceScene& onDevice, const Variant& variant,
             const PixelRange& pixels, const Progress& progress, FrameStatistics& statistics);

private:
  Device device_;
  std::optional<SortedPasses> passes_;
};

}  // namespace sph::gl
