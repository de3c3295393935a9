#pragma once

#include "Representation/GL/DeviceScene.h"
#include "Representation/GL/Program.h"
#include "Representation/GL/ReadBack.h"

namespace sph::gl {

/// The paper's three passes on a tile of pixels, with their buffers. Shaders/Sorted.glsl describes those.
class SortedPasses {
public:
  /// The knots of some of the tile's clusters, from one place on the rays and before another.
  struct Batch {
    int firstCluster = 0, lastCluster = 0;
    double from = -infinity, to = infinity;
  };

  /// What counting finds of a batch.
  struct Census {
    std::vector<std::uint32_t> knotsOfRays;
    std::uint64_t knots = 0, pairs = 0;
  };

  explicit SortedPasses(const Variant& variant);
  const Variant& variant() const { return variant_; }

  /// `onDevice` must outlive the frame.
  void beginFrame(const Scene& scene, const DeviceScene& onDevice);
  void beginTile(const PixelRange& pixels, const std::vector<ListedCluster>& clusters);
  /// For each pixel of a tile, and for each knot of a batch.
  std::size_t pixelBytes() const { return sumsPerRay_ * variant_.runningSumBytes() + 2 * vectorBytes; }
  std::size_t knotBytes() const { return variant_.knotBytes() + 2 * sizeof(Key); }

  Census count(const Batch& batch);
  void makeKnots(const Batch& batch, const Census& census);
  void sortKnots(const Census& census);
  /// A tile's batches must come in the order of their places. Returns false if it was aborted.
  bool sweepKnots(bool isLastBatch, const std::function<bool()>& goesOn, FrameStatistics& statistics);

  /// For checks.
  const Buffer& keys() const { return keys_[sorted_]; }
  const Buffer& knots() const { return knots_; }
  const Buffer& runningSums() const { return runningSums_; }

private:
  void bindShared() const;
  void setTile(const Program& program) const;
  void runFirstPass(const Program& program, const Batch& batch);

  Variant variant_;
  Program count_, make_, sort_, sweep_;
  const DeviceScene* scene_ = nullptr;
  int sumsPerRay_ = 0;
  PixelRange tile_;
  bool tileHasBegun_ = false;
  Buffer bands_, listed_, counters_, firstKeys_, knots_, runningSums_, journeys_;
  std::array<Buffer, 2> keys_;
  int sorted_ = 0;  ///< of the keys
  ReadBack readBack_;
};

}  // namespace sph::gl
