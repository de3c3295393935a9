#include "Core/Field/Periodic.h"

#include "Core/Error.h"

namespace sph {
namespace {

/// The whole numbers of periods by which a particle can move along each axis and still reach the box.
Box shiftsOf(const Particle& particle, const Box& box) {
  Box shifts;
  for (int axis = 0; axis < 3; ++axis) {
    const double period = box.size()[axis];
    shifts.low[axis] = std::ceil((box.low[axis] - particle.radius - particle.position[axis]) / period);
    shifts.high[axis] = std::floor((box.high[axis] + particle.radius - particle.position[axis]) / period);
  }
  return shifts;
}

}  // namespace

Particles& wrapped(Particles& particles, const std::optional<Box>& box) {
  for (int axis = 0; box && axis < 3; ++axis) {
    const double low = box->low[axis], period = box->size()[axis];
    for (Particle& particle : particles) {
      double& place = particle.position[axis];
      place = std::clamp(place - period * std::floor((place - low) / period), low, box->high[axis]);
    }
  }
  return particles;
}

void addPeriodicImages(Particles& particles, const Box& box) {
  const Vector period = box.size();
  if (!(period.x > 0 && period.y > 0 && period.z > 0 && std::isfinite(dot(period, period)))) {
    throw Error("the periodic box has no volume. Set Periodic Box, or switch Periodic off.");
  }
  double total = 0;
  for (const Particle& particle : particles) {
    const Vector extra = shiftsOf(particle, box).size();
    total += (extra.x + 1) * (extra.y + 1) * (extra.z + 1);
  }
  if (!(total <= 8.0 * static_cast<double>(particles.size()) + 4e6)) {
    throw Error(
        "the periodic box is so small beside the support radii that it needs more than the limit of "
        "8 images a particle. Check Periodic Box and the smoothing lengths.");
  }

  const std::size_t originals = particles.size();
  particles.reserve(static_cast<std::size_t>(total));
  for (std::size_t i = 0; i < originals; ++i) {
    const Particle original = particles[i];
    const Box shifts = shiftsOf(original, box);
    const Vector extra = shifts.size();
    for (int x = 0; x <= extra.x; ++x) {
      for (int y = 0; y <= extra.y; ++y) {
        for (int z = 0; z <= extra.z; ++z) {
          Particle& image = x + y + z == 0 ? particles[i] : particles.emplace_back(original);
          image.position =
              original.position + Vector{(shifts.low.x + x) * period.x, (shifts.low.y + y) * period.y,
                                         (shifts.low.z + z) * period.z};
        }
      }
    }
  }
}

}  // namespace sph
