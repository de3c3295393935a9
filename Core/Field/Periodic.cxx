#include "Core/Field/Periodic.h"

#include <numeric>

#include "Core/Error.h"

namespace sph {

Vector wrapped(Vector point, const std::optional<Box>& box) {
  for (int axis = 0; box && axis < 3; ++axis) {
    const double low = box->low[axis], period = box->size()[axis], place = point[axis];
    point[axis] = std::clamp(place - period * std::floor((place - low) / period), low, box->high[axis]);
  }
  return point;
}

Images::Images(const Box& box, const Box& region)
    : period_(box.size()), region_(region), clear_{region.high - period_, region.low + period_} {
  if (!(period_.x > 0 && period_.y > 0 && period_.z > 0 && std::isfinite(dot(period_, period_)))) {
    throw Error("the periodic box has no volume. Set Periodic Box, or switch Periodic off.");
  }
}

Box Images::shiftsOf(const Vector& position, double radius) const {
  Box shifts;
  for (int axis = 0; axis < 3; ++axis) {
    shifts.low[axis] = std::ceil((region_.low[axis] - radius - position[axis]) / period_[axis]);
    shifts.high[axis] = std::floor((region_.high[axis] + radius - position[axis]) / period_[axis]);
  }
  return shifts;
}

double Images::countOf(const Box& shifts) {
  const Vector extra = shifts.size();
  return (extra.x + 1) * (extra.y + 1) * (extra.z + 1);
}

void Images::checkCount(double images, double particles) const {
  double boxes = 1;
  for (int axis = 0; axis < 3; ++axis) {
    boxes *= std::max(1.0, region_.size()[axis] / period_[axis]);
  }
  if (!(images <= 8 * boxes * particles + 4e6)) {
    throw Error(
        "the periodic box is so small beside the support radii that it needs more than the limit of "
        "8 images a particle. Check Periodic Box and the smoothing lengths.");
  }
}

void checkPeriodicImages(const ParticleSet& particles, const Box& box) {
  const Images images(box, box);
  const std::vector<double> counts =
      particles.fold(Detail::Supports, 0.0, [&](double& count, const Particle& one) {
        count += images.isAlone(one.position, one.radius)
                     ? 1
                     : Images::countOf(images.shiftsOf(one.position, one.radius));
      });
  images.checkCount(std::accumulate(counts.begin(), counts.end(), 0.0),
                    static_cast<double>(particles.size()));
}

ParticleSet withPeriodicImages(const ParticleSet& particles, const std::optional<Box>& box) {
  if (!box) {
    return particles;
  }
  checkPeriodicImages(particles, *box);
  const Images images(*box, *box);
  const Indices repeated = particles.find(
      Detail::Supports, [&](const Particle& one) { return !images.isAlone(one.position, one.radius); });
  Indices outside, originals;
  std::vector<Vector> offsets;
  particles.forEachOf(repeated, {0, repeated.size()}, Detail::Supports,
                      [&](std::size_t i, const Particle& one) {
                        const std::uint32_t index = repeated[i];
                        const Box shifts = images.shiftsOf(one.position, one.radius);
                        if (!shifts.contains({})) {
                          outside.push_back(index);
                        }
                        images.forEachOffset(shifts, [&](const Vector& offset) {
                          originals.push_back(index);
                          offsets.push_back(offset);
                        });
                      });
  std::vector<ParticleBlock> blocks = particles.without(outside).blocks();
  const ParticleSet copies = particles.only(originals);
  const Vector* next = offsets.data();
  for (ParticleBlock block : copies.blocks()) {
    block.shifts = std::make_shared<const std::vector<Vector>>(next, next + block.count);
    next += block.count;
    blocks.push_back(std::move(block));
  }
  return ParticleSet(std::move(blocks));
}

std::string warningOfCut(const FieldSettings& settings, const Box& window) {
  for (int axis = 0; settings.periodicBox && !settings.repeat && axis < 3; ++axis) {
    const Box& box = *settings.periodicBox;
    const double rounding = 1e-6 * box.size()[axis];
    const double below = box.low[axis] - window.low[axis], above = window.high[axis] - box.high[axis];
    if (std::max(below, above) > rounding && std::min(below, above) < -rounding) {
      return "a face of the periodic box cuts this window, and the field ends there. Switch Repeat on to go "
             "on beyond it.";
    }
  }
  return {};
}

}  // namespace sph
