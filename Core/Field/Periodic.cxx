#include "Core/Field/Periodic.h"

#include <numeric>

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

Vector wrapped(Vector point, const std::optional<Box>& box) {
  for (int axis = 0; box && axis < 3; ++axis) {
    const double low = box->low[axis], period = box->size()[axis], place = point[axis];
    point[axis] = std::clamp(place - period * std::floor((place - low) / period), low, box->high[axis]);
  }
  return point;
}

ParticleSet withPeriodicImages(const ParticleSet& particles, const std::optional<Box>& box) {
  if (!box) {
    return particles;
  }
  const Vector period = box->size();
  if (!(period.x > 0 && period.y > 0 && period.z > 0 && std::isfinite(dot(period, period)))) {
    throw Error("the periodic box has no volume. Set Periodic Box, or switch Periodic off.");
  }
  const std::vector<double> counts =
      particles.fold(Detail::Supports, 0.0, [&](double& count, const Particle& one) {
        const Vector extra = shiftsOf(one, *box).size();
        count += (extra.x + 1) * (extra.y + 1) * (extra.z + 1);
      });
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  if (!(total <= 8.0 * static_cast<double>(particles.size()) + 4e6)) {
    throw Error(
        "the periodic box is so small beside the support radii that it needs more than the limit of "
        "8 images a particle. Check Periodic Box and the smoothing lengths.");
  }

  const Indices repeated = particles.find(Detail::Supports, [&](const Particle& one) {
    const Box shifts = shiftsOf(one, *box);
    return length(shifts.low) > 0 || length(shifts.high) > 0;
  });
  Indices outside, originals;
  std::vector<Vector> offsets;
  particles.forEachOf(
      repeated, {0, repeated.size()}, Detail::Supports, [&](std::size_t i, const Particle& one) {
        const Box shifts = shiftsOf(one, *box);
        const Vector extra = shifts.size();
        if (!shifts.contains({})) {
          outside.push_back(repeated[i]);
        }
        for (int x = 0; x <= extra.x; ++x) {
          for (int y = 0; y <= extra.y; ++y) {
            for (int z = 0; z <= extra.z; ++z) {
              if (const Vector shift = shifts.low + Vector{1.0 * x, 1.0 * y, 1.0 * z}; length(shift) > 0) {
                originals.push_back(repeated[i]);
                offsets.push_back({shift.x * period.x, shift.y * period.y, shift.z * period.z});
              }
            }
          }
        }
      });
  std::vector<ParticleBlock> blocks = particles.without(outside).blocks();
  const ParticleSet images = particles.only(originals);
  const Vector* next = offsets.data();
  for (ParticleBlock block : images.blocks()) {
    block.shifts = std::make_shared<const std::vector<Vector>>(next, next + block.count);
    next += block.count;
    blocks.push_back(std::move(block));
  }
  return ParticleSet(std::move(blocks));
}

}  // namespace sph
