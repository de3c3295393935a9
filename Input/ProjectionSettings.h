#pragma once

#include "Core/Analysis/ColumnMap.h"
#include "Core/Conventions/ArrayNames.h"
#include "Input/Checks.h"
#include "Input/ParticleUnits.h"

namespace sph {

/// Where a map lies, as the properties of SPH Projection say it.
struct ProjectionSettings {
  std::string axis = "Z";
  Vector normal{0, 0, 1}, up;
  std::array<int, 2> resolution{256, 256};
  Bounds bounds{};
  Vector origin, size;

  /// Which of an image's axes run along the map's rows, along its columns and along the rays.
  std::array<int, 3> imageAxes() const {
    return axis == "X" ? std::array{1, 2, 0} : axis == "Y" ? std::array{0, 2, 1} : std::array{0, 1, 2};
  }

  /// Leaves the supports, the weight and the progress to the caller. `plane` is that of a two-dimensional
  /// run. Throws Error.
  ColumnMapRequest request(const std::optional<Plane>& plane, std::vector<std::string>& warnings) const {
    ColumnMapRequest request;
    for (int side = 0; side < 3; ++side) {
      request.directions[side] = Axes().directions[imageAxes()[side]];
    }
    if (chosen<bool>("Axis", axis, {{"X", false}, {"Y", false}, {"Z", false}, {"Normal", true}})) {
      request.directions = axesAround(directionOf("Normal", normal), up);
    }
    request.plane = plane;
    if (plane && !plane->isAcross(request.directions[2])) {
      warnings.push_back("a two-dimensional run can only be projected along its normal, " +
                         roughly(plane->normal) + ", so that is taken. Set Axis or Normal to it.");
      request.directions = axesAround(plane->normal);
    }
    request.resolution = resolution;
    request.bounds = boxIfSet("Bounds", bounds.data(), plane);
    if (!std::isfinite(origin.x + origin.y + origin.z)) {
      throw Error("Origin is " + roughly(origin) + ". Set it to a point.");
    }
    for (int side = 0; side < 3; ++side) {
      request.size[side] = notNegative("Size", size[side]);
      if (origin[side] != 0 || size[side] != 0) {
        request.origin = origin;
      }
    }
    return request;
  }
};

/// Whether a mean's Weight Array stands for the density in use, which may be derived.
inline bool weightsByDensity(const std::string& weightArray, const std::string& densityArray,
                             bool hasThatArray) {
  return weightArray == derivedDensity && (densityArray == "Auto" || !hasThatArray);
}

/// The unit of a map of the array `field`, as `asked` for or else as the sums give it. Throws Error.
inline ParticleUnits::Conversion unitOfMap(const ParticleUnits& units, const std::string& field,
                                           const ColumnMapRequest& request, const std::string& asked) {
  const std::string name = field.empty() ? "the density" : field;
  if (request.weighted) {
    return units.convert(units.of(field), asked, "the mean of " + name);
  }
  std::optional<Unit> unit = units.summed(field);
  if (!request.plane) {
    unit = unit && units.length() ? std::optional(*unit * *units.length()) : std::nullopt;
  }
  return units.convert(unit, asked, "the column of " + name);
}

}  // namespace sph
