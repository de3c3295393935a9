#pragma once

#include <optional>
#include <string>

#include "Core/Field/FieldSettings.h"
#include "Core/Particles/ParticleSet.h"

namespace sph {

/// The image of a point that lies in the periodic box, if there is one.
Vector wrapped(Vector point, const std::optional<Box>& box);

/// The periodic images of particles whose supports reach a region.
class Images {
public:
  /// Throws Error if the box has no volume.
  Images(const Box& box, const Box& region);

  /// Whether no image but the particle itself can reach the region.
  bool isAlone(const Vector& position, double radius) const {
    return position.x - radius > clear_.low.x && position.x + radius < clear_.high.x &&
           position.y - radius > clear_.low.y && position.y + radius < clear_.high.y &&
           position.z - radius > clear_.low.z && position.z + radius < clear_.high.z;
  }
  /// The whole numbers of periods by which a particle can move along each axis and reach the region.
  Box shiftsOf(const Vector& position, double radius) const;
  static double countOf(const Box& shifts);
  /// Throws Error if so many images are beyond the limit for so many particles.
  void checkCount(double images, double particles) const;

  /// Calls `visit(offset)` for each of the shifts but that by nothing.
  template <typename Visit>
  void forEachOffset(const Box& shifts, const Visit& visit) const {
    const Vector extra = shifts.size();
    for (int x = 0; x <= extra.x; ++x) {
      for (int y = 0; y <= extra.y; ++y) {
        for (int z = 0; z <= extra.z; ++z) {
          if (const Vector shift = shifts.low + Vector{1.0 * x, 1.0 * y, 1.0 * z}; dot(shift, shift) > 0) {
            visit(Vector{shift.x * period_.x, shift.y * period_.y, shift.z * period_.z});
          }
        }
      }
    }
  }

private:
  Vector period_;
  Box region_, clear_;
};

/// Throws as `withPeriodicImages` would.
void checkPeriodicImages(const ParticleSet& particles, const Box& box);

/// All periodic images whose support reaches into the box, if there is one. They share the particles' arrays.
/// Throws Error if the box has no volume, or is so small that the images would exhaust memory.
ParticleSet withPeriodicImages(const ParticleSet& particles, const std::optional<Box>& box);

/// A warning if a face of the periodic box cuts a window in which the field does not repeat, or else nothing.
/// Axes along which the window holds the whole box do not count.
std::string warningOfCut(const FieldSettings& settings, const Box& window);

}  // namespace sph
