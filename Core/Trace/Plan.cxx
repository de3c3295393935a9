#include "Core/Trace/Plan.h"

#include <numeric>
#include <tuple>

namespace sph {
namespace {

Vector magnitudes(const Vector& v) {
  return {std::abs(v.x), std::abs(v.y), std::abs(v.z)};
}

/// The least and the greatest distance from the camera of a point in a box.
std::pair<double, double> distancesOf(const Viewpoint& view, const Vector& centre, const Vector& half) {
  if (!view.perspective) {
    const double spread = dot(magnitudes(view.forward), half);
    return {view.distance(centre) - spread, view.distance(centre) + spread};
  }
  const Vector offset = magnitudes(centre - view.origin);
  const Vector gap = offset - half;
  return {length({std::max(gap.x, 0.0), std::max(gap.y, 0.0), std::max(gap.z, 0.0)}), length(offset + half)};
}

}  // namespace

void Plan::make(const Scene& scene, const Packet& packet) {
  const double baseCell = scene.field.quantization().baseCell;
  castRays(scene.camera, packet);
  enter_ *= baseCell;
  leave_ *= baseCell;
  frustum_ = scene.camera.frustum(packet.range);
  width_ = std::sqrt((packet.range.right - packet.range.left) * (packet.range.top - packet.range.bottom));
  sizeMoments_ = {};
  slabs_.clear();
  clusters_.clear();
  if (!(enter_ < leave_)) {
    return;
  }

  for (std::size_t index = 0; index < scene.field.bands().size(); ++index) {
    const Band& band = scene.field.bands()[index];
    const double cell = std::ldexp(1.0, band.quanta.level);
    findVisits(scene, band, windowCells * cell * baseCell);
    listSlabs(static_cast<int>(index), cell);
  }
  std::sort(slabs_.begin(), slabs_.end(), [](const Slab& a, const Slab& b) {
    return std::tie(a.start, b.cell, a.band) < std::tie(b.start, a.cell, b.band);
  });
}

/// Groups the visits by window. A band's clusters come in order, and stay so.
void Plan::listSlabs(int band, double cell) {
  const auto nearer = [](const Visit& a, const Visit& b) { return a.window < b.window; };
  const auto [nearest, farthest] = std::minmax_element(visits_.begin(), visits_.end(), nearer);
  if (!visits_.empty() && farthest->window - nearest->window < static_cast<double>(visits_.size())) {
    const double first = nearest->window;
    starts_.assign(static_cast<std::size_t>(farthest->window - first) + 2, 0);
    for (const Visit& visit : visits_) {
      ++starts_[static_cast<int>(visit.window - first) + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    sorted_.resize(visits_.size());
    for (const Visit& visit : visits_) {
      sorted_[starts_[static_cast<int>(visit.window - first)]++] = visit;
    }
    visits_.swap(sorted_);
  } else {
    std::stable_sort(visits_.begin(), visits_.end(), nearer);
  }
  for (std::size_t i = 0; i < visits_.size(); ++i) {
    if (i == 0 || visits_[i].window != visits_[i - 1].window) {
      slabs_.push_back(
          {visits_[i].window * windowCells * cell, cell, band, static_cast<int>(clusters_.size()), 0});
    } else if (visits_[i].cluster == visits_[i - 1].cluster) {
      continue;
    }
    clusters_.push_back(visits_[i].cluster);
    ++slabs_.back().clusters;
  }
}

double Plan::shareMetBy(double scale) const {
  const auto [count, first, second] = sizeMoments_;
  return count > 0 ? scale * scale + (1 - scale) * (2 * scale * first + (1 - scale) * second) / count : 1;
}

void Plan::castRays(const RayCamera& camera, const Packet& packet) {
  rays_.clear();
  lowestAim_.fill(std::numeric_limits<float>::max());
  highestAim_.fill(std::numeric_limits<float>::lowest());
  enter_ = infinity;
  leave_ = -infinity;
  for (const Pixel& pixel : packet.pixels) {
    const Ray& ray = rays_.emplace_back(camera.ray(pixel.column, pixel.row));
    if (ray.enter < ray.leave) {
      enter_ = std::min(enter_, ray.enter);
      leave_ = std::max(leave_, ray.leave);
    }
    for (int axis = 0; axis < 3; ++axis) {
      lowestAim_[axis] = std::min(lowestAim_[axis], ray.aim[axis]);
      highestAim_[axis] = std::max(highestAim_[axis], ray.aim[axis]);
    }
  }
}

void Plan::findVisits(const Scene& scene, const Band& band, double windowLength) {
  visits_.clear();
  const double perWindow = 1 / windowLength;
  // A cell that a ray enters or leaves is read at both ends.
  const double enter = enter_ - windowLength / windowCells;
  const double leave = leave_ + windowLength / windowCells;
  band.tree.visit([&](const ClusterTree::Node& node) {
    const Vector centre = node.box.centre();
    const Vector half = 0.5 * node.box.size();
    if (!frustum_.reaches(centre, half, node.radius)) {
      return false;
    }
    const int cluster = band.firstCluster + node.firstCluster;
    if (node.clusters == 1 && !scene.classifier.hides(cluster)) {
      const auto [nearest, farthest] = distancesOf(scene.camera.viewpoint(), centre, half);
      const double clusterWidth = 2 * node.radius + (half.x + half.y + half.z) * (2.0 / 3);
      const double packetWidth =
          width_ * scene.camera.pixelSize() * (scene.camera.viewpoint().perspective ? farthest : 1);
      const double share = clusterWidth / (clusterWidth + packetWidth);
      sizeMoments_ = {sizeMoments_[0] + 1, sizeMoments_[1] + share, sizeMoments_[2] + share * share};
      const double from = std::max(nearest - node.radius, enter);
      const double to = std::min(farthest + node.radius, leave);
      if (to - from > 2 * windowLength) {
        visitParticles(scene, band, cluster, windowLength);
      } else {
        addVisits(cluster, from * perWindow, to * perWindow);
      }
    }
    return true;
  });
}

/// Tiny particles far apart make a cluster that spans countless empty windows.
void Plan::visitParticles(const Scene& scene, const Band& band, int cluster, double windowLength) {
  const Cluster& particles = scene.field.clusters()[cluster];
  for (int i = 0; i < clusterSize && particles.radius[i] > 0; ++i) {
    const Vector position = particles.position(i);
    const double radius = particles.radius[i] * band.quanta.length;
    if (frustum_.reaches(position, {}, radius)) {
      const double distance = scene.camera.viewpoint().distance(position);
      addVisits(cluster, (distance - radius) / windowLength, (distance + radius) / windowLength);
    }
  }
}

inline void Plan::addVisits(int cluster, double fromWindow, double toWindow) {
  const double first = std::floor(fromWindow);
  for (int i = 0; i < 3 && fromWindow <= toWindow && first + i <= toWindow; ++i) {
    Visit& visit = visits_.emplace_back();
    visit.window = first + i;
    visit.cluster = cluster;
  }
}

}  // namespace sph
