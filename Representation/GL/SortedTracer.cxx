#include "Representation/GL/SortedTracer.h"

#include "Core/Trace/Passing.h"

namespace sph::gl {
namespace {

using Batch = SortedPasses::Batch;

/// One frame's way through its tiles and batches. Its functions return false if they were aborted.
class Walk {
public:
  Walk(const Scene& scene, SortedPasses& passes, const Device& device, const PixelRange& pixels,
       const Progress& progress, FrameStatistics& statistics)
      : scene_(scene),
        passes_(passes),
        statistics_(statistics),
        mostPixels_(std::min(scene.memoryLimit / 4, device.largestBuffer) / passes.pixelBytes()),
        // The sort has one invocation for each knot, in groups of 256.
        mostKnots_(std::min(std::min(scene.memoryLimit / 4 * 3, device.largestBuffer) / passes.knotBytes(),
                            256 * mostGroups)),
        goesOn_([this, &progress, all = static_cast<double>(pixels.area())] {
          return progress(static_cast<double>(donePixels_) / all);
        }) {}

  bool traceTile(const PixelRange& tile) {
    const int side = std::max(tile.width(), tile.height());
    if (side > 1 && (side > passes_.variant().widestTile() || tile.area() > mostPixels_)) {
      return traceHalves(tile);
    }
    const TileClusters clusters(scene_, tile);
    passes_.beginTile(tile, clusters.listed);
    const Batch all{0, static_cast<int>(clusters.listed.size())};
    const SortedPasses::Census census = passes_.count(all);
    if (side > 1 && census.knots > mostKnots_) {
      return goesOn_() && traceHalves(tile);
    }
    if (!traceBatch(clusters, all, census)) {
      return false;
    }
    donePixels_ += tile.area();
    statistics_ += {tile.area(), census.pairs, 0, 0};
    return true;
  }

private:
  bool traceHalves(const PixelRange& tile) {
    PixelRange lower = tile, upper = tile;
    if (tile.width() >= tile.height()) {
      lower.right = upper.left = (tile.left + tile.right) / 2;
    } else {
      lower.top = upper.bottom = (tile.bottom + tile.top) / 2;
    }
    return traceTile(lower) && traceTile(upper);
  }

  bool traceBatch(const TileClusters& clusters, const Batch& batch, const SortedPasses::Census& census) {
    if (census.knots <= mostKnots_ || batch.lastCluster - batch.firstCluster == 1) {
      passes_.makeKnots(batch, census);
      passes_.sortKnots(census);
      const bool isLast =
          batch.to == infinity && batch.lastCluster == static_cast<int>(clusters.listed.size());
      return passes_.sweepKnots(isLast, goesOn_, statistics_);
    }
    const double from = std::max(batch.from, clusters.nearest), to = std::min(batch.to, clusters.farthest);
    const double middle = 0.5 * (from + to);
    Batch front = batch, back = batch;
    if (to - from > clusters.finestQuantum && from < middle && middle < to) {
      front.to = back.from = middle;
    } else {
      front.lastCluster = back.firstCluster = (batch.firstCluster + batch.lastCluster) / 2;
    }
    return goesOn_() && traceBatch(clusters, front, passes_.count(front)) &&
           traceBatch(clusters, back, passes_.count(back));
  }

  const Scene& scene_;
  SortedPasses& passes_;
  FrameStatistics& statistics_;
  std::size_t mostPixels_, mostKnots_;
  std::size_t donePixels_ = 0;
  std::function<bool()> goesOn_;
};

}  // namespace

TileClusters::TileClusters(const Scene& scene, const PixelRange& tile) {
  const double perBaseCell = 1 / scene.field.quantization().baseCell;
  for (std::size_t index = 0; index < scene.field.bands().size(); ++index) {
    const Band& band = scene.field.bands()[index];
    forEachClusterNear(scene.camera, tile, band, [&](int cluster, const Box& box, double radius) {
      listed.push_back({cluster, static_cast<int>(index)});
      // From inside a support, a ray may come closest a radius behind the camera.
      const double distance = scene.camera.viewpoint().distance(box.centre()),
                   reach = length(box.size()) + 3 * radius;
      nearest = std::min(nearest, (distance - reach) * perBaseCell);
      farthest = std::max(farthest, (distance + reach) * perBaseCell);
      finestQuantum = std::min(finestQuantum, band.quanta.length * perBaseCell);
    });
  }
}

bool SortedTracer::trace(const Scene& scene, const DeviceScene& onDevice, const Variant& variant,
                         const PixelRange& pixels, const Progress& progress, FrameStatistics& statistics) {
  if (!passes_ || !(passes_->variant() == variant)) {
    passes_.emplace(variant);
  }
  passes_->beginFrame(scene, onDevice);
  return Walk(scene, *passes_, device_, pixels, progress, statistics).traceTile(pixels);
}

}  // namespace sph::gl
