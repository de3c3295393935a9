#include "Core/Analysis/SliceLattice.h"

#include "Core/Analysis/Summing.h"
#include "Core/Error.h"
#include "Core/Field/Periodic.h"
#include "Core/Text.h"

namespace sph {

void checkResolution(const std::vector<int>& counts) {
  constexpr int mostAlong = 1 << 20;
  std::vector<std::string> texts;
  double points = 1;
  bool fits = true;
  for (const int count : counts) {
    texts.push_back(std::to_string(count));
    points *= count;
    fits = fits && count >= 1 && count <= mostAlong;
  }
  if (!fits || points > maxPoints) {
    throw Error("Resolution is " + joined(texts, " by ") +
                ". Set each from 1 to 2^20, and their product to at most 2^28.");
  }
}

void SliceRequest::check() const {
  checkResolution({resolution[0], resolution[1]});
  for (const int side : {0, 1}) {
    if (!(size[side] >= 0 && std::isfinite(size[side]))) {
      throw Error(std::string(side == 0 ? "the width" : "the height") + " in Size is " + roughly(size[side]) +
                  ". Set it to 0 or more.");
    }
  }
  if (!std::isfinite(length(origin))) {
    throw Error("Origin is not finite. Set it near the particles.");
  }
}

PointLattice sliceLattice(const SliceRequest& request, const FieldSettings& settings,
                          const std::optional<Plane>& dataPlane,
                          const std::function<Box(const Axes&)>& supportsAlong,
                          std::vector<std::string>& warnings) {
  request.check();
  Plane plane{request.origin, directionOf("Normal", request.normal)};
  if (dataPlane) {
    const Vector& own = dataPlane->normal;
    if (!dataPlane->isAcross(plane.normal)) {
      warnings.push_back(
          "a two-dimensional run has a field only in its own plane, so that is taken. Set Normal to (" +
          roughly(own.x) + ", " + roughly(own.y) + ", " + roughly(own.z) +
          "), or use SPH Line Profile for a cut.");
    }
    plane = {dataPlane->nearestTo(plane.origin), (dot(own, plane.normal) < 0 ? -1 : 1) * own};
  }
  const Axes axes{plane.origin, axesAround(plane.normal, request.up)};
  const bool isGiven = request.size[0] > 0 && request.size[1] > 0;
  const Box covered = isGiven                ? Box()
                      : settings.periodicBox ? axes.around(*settings.periodicBox)
                                             : supportsAlong(axes);
  PointLattice lattice{{}, axes.directions};
  Vector corner;
  for (const int side : {0, 1}) {
    const double size = request.size[side] > 0 ? request.size[side]
                        : covered.empty()      ? 1
                                               : 2 * std::max(-covered.low[side], covered.high[side]);
    const int cells = request.resolution[side] - 1;
    lattice.counts[side] = cells + 1;
    lattice.spacing[side] = size / std::max(cells, 1);
    corner[side] = cells > 0 ? -size / 2 : 0;
  }
  lattice.spacing.z = std::min(lattice.spacing.x, lattice.spacing.y);
  lattice.origin = axes.pointAt(corner);
  if (const std::string cut = warningOfCut(settings, dataPlane, lattice.bounds()); isGiven && !cut.empty()) {
    warnings.push_back(cut);
  }
  return lattice;
}

std::string warningOfCut(const FieldSettings& settings, const std::optional<Plane>& dataPlane,
                         const Box& places) {
  return places.empty() ? std::string()
                        : warningOfCut(settings, dataPlane ? dataPlane->flattened(places) : places);
}

}  // namespace sph
