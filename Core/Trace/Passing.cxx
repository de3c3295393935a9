#include "Core/Trace/Passing.h"

namespace sph {

void forEachClusterNear(const RayCamera& camera, const PixelRange& pixels, const Band& band,
                        const std::function<void(int, const Box&, double)>& visit) {
  const Frustum frustum =
      camera.frustum({pixels.left + 0.25, pixels.bottom + 0.25, pixels.right - 0.25, pixels.top - 0.25});
  band.tree.visit([&](const ClusterTree::Node& node) {
    const Box box = node.box;
    const bool near = frustum.reaches(box.centre(), 0.5 * box.size(), node.radius);
    if (near && node.clusters == 1) {
      visit(band.firstCluster + node.firstCluster, box, node.radius);
    }
    return near;
  });
}

Sighting::Sighting(const Scene& scene, const Band& band, int cluster, int lane, std::optional<double> window)
    : perspective_(scene.camera.viewpoint().perspective),
      radius_(scene.field.clusters()[cluster].radius[lane]),
      quantaPerCell_(static_cast<float>(band.quanta.quantaPerCell)) {
  const Viewpoint& view = scene.camera.viewpoint();
  const double quantum = band.quanta.length;
  const double windowLength =
      std::ldexp(windowCells * scene.field.quantization().baseCell, band.quanta.level);
  const Vector offset = scene.field.clusters()[cluster].position(lane) - view.origin;
  const double range = perspective_ ? std::max(length(offset), 1e-6 * quantum) : dot(offset, view.forward);
  const double away = perspective_ ? range : view.lateralUnit;
  window_ = window.value_or(std::floor(range / windowLength));
  aim_ = {static_cast<float>(dot(offset, view.right) / away), static_cast<float>(dot(offset, view.up) / away),
          static_cast<float>((dot(offset, view.forward) - range) / away)};
  radiiAway_ = static_cast<float>(away / quantum / radius_);
  centre_ = static_cast<float>((range - window_ * windowLength) / quantum);
  for (int sum = 0; sum < scene.field.sums().count(); ++sum) {
    amplitudes_[sum] = scene.field.amplitudes(cluster, sum)[lane];
  }
}

std::optional<Contribution> Sighting::on(const Aim& ray, const Channel& channel) const {
  const float x = ray[0] - aim_[0], y = ray[1] - aim_[1], z = ray[2] - aim_[2];
  const float s = x * x + y * y + z * z;
  const float missSquared = std::abs(s * (radiiAway_ * radiiAway_) * (perspective_ ? 1 - 0.25F * s : 1));
  const float centre = centre_ - s * (perspective_ ? 0.5F * radiiAway_ * radius_ : 0);
  // The second test leaves out a support that lies wholly behind the camera.
  if (!(missSquared < 1 && centre_ - centre <= 2 * radius_ && std::abs(window_) < farthestWindow)) {
    return std::nullopt;
  }
  float amplitude = amplitudes_[channel.sum];
  if (channel.acrossAxis >= 0) {
    // The ray's offset from the particle in radii, times a cell in radii, makes a change over one cell.
    const double offset = dot({x, y, z}, axesAcross(ray, perspective_)[channel.acrossAxis]) * radiiAway_;
    amplitude *= static_cast<float>(offset * quantaPerCell_ / radius_);
  }
  return Contribution{missSquared, std::llrint(centre), radius_, amplitude};
}

PerSum valueQuantaAsReadings(const Field& field, const Band& band) {
  const double perLargestInteger = std::ldexp(1.0, 1 - field.configuration().integerBits);
  return {band.readingScale[0] * perLargestInteger, band.readingScale[1] * perLargestInteger,
          band.readingScale[2] * perLargestInteger};
}

std::array<Vector, 2> axesAcross(const Aim& aim, bool perspective) {
  const Vector direction = perspective ? Vector{aim[0], aim[1], aim[2] + 1.0} : Vector{0, 0, 1};
  const Vector first = unit(cross({0, 1, 0}, direction));
  return {first, cross(direction, first)};
}

}  // namespace sph
