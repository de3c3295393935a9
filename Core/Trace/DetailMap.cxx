#include "Core/Trace/DetailMap.h"

#include "Core/Parallel.h"

namespace sph {
namespace {

constexpr double raysPerRadius = 1.5;

int spacingFor(const RayCamera& camera, double radius, double distance) {
  const double pixel = camera.pixelSize() * (camera.viewpoint().perspective ? distance : 1);
  return radius >= 4 * raysPerRadius * pixel ? 4 : radius >= 2 * raysPerRadius * pixel ? 2 : 1;
}

}  // namespace

DetailMap::DetailMap(const Scene& scene, int width, int height)
    : columns_((width + widestSpacing - 1) / widestSpacing),
      rows_((height + widestSpacing - 1) / widestSpacing),
      spacing_(static_cast<std::size_t>(columns_) * rows_, widestSpacing) {
  if (scene.camera.clipsRays()) {
    markEdges(scene, width, height);
  }
  for (const Band& band : scene.field.bands()) {
    markParticles(scene, band);
  }
}

void DetailMap::markParticles(const Scene& scene, const Band& band) {
  const RayCamera& camera = scene.camera;
  band.tree.visit([&](const ClusterTree::Node& node) {
    const double extent = length(node.box.size());
    const double farthest = camera.viewpoint().distance(node.box.centre()) + extent / 2;
    const int spacing = spacingFor(camera, band.smallestRadius, farthest);
    const int index = band.firstCluster + node.firstCluster;
    if (spacing == widestSpacing || node.clusters > 1 || scene.classifier.hides(index)) {
      return spacing < widestSpacing;
    }
    const Cluster& cluster = scene.field.clusters()[index];
    const auto end = std::find(cluster.radius.begin(), cluster.radius.end(), 0.0F);
    if (extent < 4 * node.radius) {
      const double radius = *std::min_element(cluster.radius.begin(), end) * band.quanta.length;
      mark(camera.footprint(node.box.grown(radius)), spacingFor(camera, radius, farthest));
      return false;
    }
    for (int i = 0; i < end - cluster.radius.begin(); ++i) {
      const Vector position = cluster.position(i);
      const double radius = cluster.radius[i] * band.quanta.length;
      mark(camera.footprint(Box{position, position}.grown(radius)),
           spacingFor(camera, radius, camera.viewpoint().distance(position)));
    }
    return false;
  });
}

void DetailMap::markEdges(const Scene& scene, int width, int height) {
  const Box& bounds = scene.field.bounds();
  const double baseCell = scene.field.quantization().baseCell;
  const double middle = scene.camera.viewpoint().distance(bounds.centre()) / baseCell;
  const double reach = 0.5 * length(bounds.size()) / baseCell;
  // How much of the field a ray passes before it starts, and how much it then draws.
  const auto partOf = [&](int column, int row) {
    const Ray ray = scene.camera.ray(column, row);
    const double enter = std::clamp(ray.enter - middle, -reach, reach);
    const double leave = std::clamp(ray.leave - middle, -reach, reach);
    return enter < leave ? std::pair{enter + 2 * reach, leave - enter} : std::pair{0.0, 0.0};
  };
  // Within a square, each ray has to lie within half a cell of what the four corners predict.
  const auto hasEdge = [&](int left, int bottom) {
    const std::array corners{partOf(left, bottom), partOf(left + widestSpacing, bottom),
                             partOf(left, bottom + widestSpacing),
                             partOf(left + widestSpacing, bottom + widestSpacing)};
    for (int y = 0; y < widestSpacing && bottom + y < height; ++y) {
      for (int x = 0; x < widestSpacing && left + x < width; ++x) {
        auto [start, drawn] = partOf(left + x, bottom + y);
        for (int i = 0; i < 4; ++i) {
          const double share = (i % 2 == 0 ? widestSpacing - x : x) * (i < 2 ? widestSpacing - y : y) /
                               double{widestSpacing * widestSpacing};
          start -= share * corners[i].first;
          drawn -= share * corners[i].second;
        }
        if (std::max(std::abs(start), std::abs(drawn)) > 0.5) {
          return true;
        }
      }
    }
    return false;
  };
  parallelFor(rows_, [&](int row) {
    for (int column = 0; column < columns_; ++column) {
      if (hasEdge(column * widestSpacing, row * widestSpacing)) {
        spacing_[row * columns_ + column] = 1;
      }
    }
  });
}

void DetailMap::mark(const PixelRange& pixels, int spacing) {
  if (spacing == widestSpacing || pixels.left >= pixels.right || pixels.bottom >= pixels.top) {
    return;
  }
  for (int row = pixels.bottom / widestSpacing; row <= (pixels.top - 1) / widestSpacing; ++row) {
    for (int column = pixels.left / widestSpacing; column <= (pixels.right - 1) / widestSpacing; ++column) {
      std::uint8_t& cell = spacing_[row * columns_ + column];
      cell = std::min(cell, static_cast<std::uint8_t>(spacing));
    }
  }
}

}  // namespace sph
