#pragma once

#include "Core/Field/Knots.h"
#include "Core/Trace/Backend.h"

namespace sph {

/// Farther away, in windows, a double cannot tell the ends of a cell apart. Such a particle is far below a
/// pixel.
inline constexpr double farthestWindow = 0x1p44;

/// Calls `visit` with the index, the box of positions and the largest radius of each cluster that may reach
/// the ray of one of `pixels`.
void forEachClusterNear(const RayCamera& camera, const PixelRange& pixels, const Band& band,
                        const std::function<void(int, const Box&, double)>& visit);

/// One particle as a camera sees it. Lengths along the rays are in length quanta from the start of a window,
/// which keeps floats precise. Shaders/Passing.glsl is its twin, to the same bits.
class Sighting {
public:
  /// Without a `window`, it takes the one that holds the particle.
  Sighting(const Scene& scene, const Band& band, int cluster, int lane, std::optional<double> window = {});

  /// Counted from the camera.
  double window() const { return window_; }
  /// What it adds to a channel along a ray, if that meets it.
  std::optional<Contribution> on(const Aim& ray, const Channel& channel) const;

private:
  bool perspective_;
  double window_;
  Aim aim_;
  float radiiAway_, centre_, radius_, quantaPerCell_;
  std::array<float, maxSums> amplitudes_{};
};

/// The reading that a value quantum of each sum stands for.
PerSum valueQuantaAsReadings(const Field& field, const Band& band);

/// Two unit vectors across a ray, in the camera's axes.
std::array<Vector, 2> axesAcross(const Aim& aim, bool perspective);

}  // namespace sph
