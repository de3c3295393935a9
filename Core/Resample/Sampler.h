#pragma once

#include "Core/Columns/RadialProfile.h"
#include "Core/Field/FieldSettings.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Resample/Places.h"
#include "Core/Trace/Frame.h"

namespace sph {

/// The values whose fields are summed in one pass. A value of 1 gives the weight, the sum of (m / density) W.
struct Summands {
  int count = 1;
  /// Writes the `count` finite values of a particle, which has this index among the sampler's. Threads call
  /// it at once.
  std::function<void(std::size_t, const Particle&, double*)> read = [](std::size_t, const Particle&,
                                                                       double* values) { *values = 1; };
  bool withGradient = false;  ///< of the weight, as three more sums

  int sums() const { return count + (withGradient ? 3 : 0); }
};

/// Where one sum goes: that of slot i to `first[i * stride]`.
struct Target {
  double* first;
  std::size_t stride = 1;
};

/// Sums (m value / density) W at points: the one way in which slices, grids, probes and surfaces get the
/// field.
///
/// The sums of several processes add. Beyond a periodic box they are 0, unless the field repeats.
/// Particles in a plane have the plane kernel, and a point beside that plane gets the sums of the nearest
/// point in it.
class Sampler {
public:
  /// Throws Error for a periodic box that is too small.
  Sampler(const ParticleSet& particles, const FieldSettings& settings, const std::optional<Plane>& plane);

  /// The same for other particles, or with another rule beyond a periodic box.
  Sampler of(const ParticleSet& particles) const;
  Sampler repeating(bool repeats) const;
  /// For some of `particles`, which have their images already.
  Sampler ofImages(ParticleSet images) const;

  /// Adds to `targets`, one for each sum. Returns false if `progress` aborts it.
  bool sum(const Places& places, const Summands& summands, const std::vector<Target>& targets,
           const Progress& progress) const;

  /// With their periodic images.
  const ParticleSet& particles() const { return particles_; }
  const std::optional<Plane>& plane() const { return plane_; }
  const std::optional<Box>& periodicBox() const { return periodicBox_; }
  /// That box with room for rounding, so that a point on a face is inside. There must be one.
  Box withinBox() const;
  bool repeats() const { return repeats_ && periodicBox_; }
  const RadialProfile& kernel() const { return kernel_; }
  /// The kernel's gradient, over the offset from the particle in support radii, and negated.
  const RadialProfile& slopes() const { return slopes_; }

private:
  ParticleSet particles_;
  std::optional<Plane> plane_;
  std::optional<Box> periodicBox_;
  bool repeats_;
  RadialProfile kernel_, slopes_;
};

}  // namespace sph
