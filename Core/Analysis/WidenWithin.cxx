#include "Core/Analysis/WidenWithin.h"

#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// The share of a kernel's integral that lies below a plane at `height` support radii from its centre.
double shareBelow(const Kernel& kernel, double height) {
  if (std::abs(height) >= 1) {
    return height > 0 ? 1 : 0;
  }
  constexpr int shells = 64;
  double below = 0;
  double whole = 0;
  for (int shell = 0; shell < shells; ++shell) {
    const double radius = (shell + 0.5) / shells;
    const double weight = kernel(radius) * radius;
    below += weight * (radius + std::clamp(height, -radius, radius));
    whole += weight * 2 * radius;
  }
  return below / whole;
}

/// The share of a particle, with its periodic images, that lies within `bounds` along one axis.
double shareWithin(const Particle& particle, const Box& bounds, int axis, const FieldSettings& settings) {
  const auto shareOf = [&](double low, double high) {
    const Kernel& kernel = settings.table->kernel();
    return shareBelow(kernel, high / particle.radius) - shareBelow(kernel, low / particle.radius);
  };
  const double centre = particle.position[axis];
  if (!settings.periodicBox) {
    return shareOf(bounds.low[axis] - centre, bounds.high[axis] - centre);
  }
  const Box& box = *settings.periodicBox;
  const double period = box.size()[axis];
  const double start = std::max(bounds.low[axis], box.low[axis]);
  const double depth = std::max(0.0, std::min(bounds.high[axis], box.high[axis]) - start);
  constexpr int mostImages = 8;  // The images of a larger particle sum to a constant.
  if (depth == period || particle.radius > (mostImages - 2) * period) {
    return depth / period;
  }
  double share = 0;
  for (int image = -mostImages; image <= mostImages; ++image) {
    const double low = std::remainder(start - centre, period) + image * period;
    share += shareOf(low, low + depth);
  }
  return share;
}

}  // namespace

Particles widenedWithin(Particles particles, double radius, const Box& bounds,
                        const ColumnMapRequest& request, const FieldSettings& settings) {
  for (Particle& particle : particles) {
    particle.mass *= shareWithin(particle, bounds, request.axis, settings);
    // Depth no longer matters. Spreading a clump keeps its particles from sharing one error of sampling.
    particle.position[request.axis] +=
        radius * std::fmod(particle.position[request.axis] / particle.radius, 1.0);
    particle.radius = radius;
  }
  particles.erase(
      std::remove_if(particles.begin(), particles.end(), [](const Particle& p) { return p.mass == 0; }),
      particles.end());
  if (settings.periodicBox) {
    return particles;
  }
  // A mirror image folds back what spills over an edge that no true support crosses.
  for (const int axis : request.mapAxes()) {
    const std::size_t count = particles.size();
    for (const auto& [edge, isClear] :
         {std::pair{bounds.low[axis], bounds.low[axis] <= request.supports.low[axis]},
          std::pair{bounds.high[axis], bounds.high[axis] >= request.supports.high[axis]}}) {
      for (std::size_t i = 0; isClear && i < count; ++i) {
        if (Particle image = particles[i]; std::abs(image.position[axis] - edge) < radius) {
          image.position[axis] = 2 * edge - image.position[axis];
          particles.push_back(image);
        }
      }
    }
  }
  return particles;
}

}  // namespace sph
