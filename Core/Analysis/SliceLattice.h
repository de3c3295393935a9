#pragma once

#include "Core/Analysis/Axes.h"
#include "Core/Field/FieldSettings.h"
#include "Core/Resample/PointLattice.h"

namespace sph {

/// Throws Error unless each count of the setting Resolution is 1 or more, and all are within the limit.
void checkResolution(const std::vector<int>& counts);

/// The settings of SPH Slice.
struct SliceRequest {
  Vector origin, normal{0, 0, 1}, up;
  std::array<double, 2> size{};
  std::array<int, 2> resolution{};

  /// Throws Error for what no particles could meet.
  void check() const;
};

/// The points of a slice. `dataPlane` is that of a two-dimensional run. `supportsAlong` gives the box of all
/// supports, and is called only if a size is left open. Adds to `warnings`, and throws Error.
PointLattice sliceLattice(const SliceRequest& request, const FieldSettings& settings,
                          const std::optional<Plane>& dataPlane,
                          const std::function<Box(const Axes&)>& supportsAlong,
                          std::vector<std::string>& warnings);

/// `warningOfCut` for the box around some places, which may lie beside the plane of a two-dimensional run.
std::string warningOfCut(const FieldSettings& settings, const std::optional<Plane>& dataPlane,
                         const Box& places);

}  // namespace sph
