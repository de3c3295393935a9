#include "Core/Analysis/ColumnMap.h"

#include "Core/Columns/ColumnField.h"
#include "Core/Error.h"

namespace sph {
namespace {

ColumnView viewOf(const Box& bounds, const ColumnMapRequest& request) {
  ColumnView view;
  view.origin = Axes{{}, request.directions}.pointAt(bounds.low);
  view.axes = request.directions;
  view.width = request.resolution[0];
  view.height = request.resolution[1];
  view.across = bounds.size().x / view.width;
  view.up = bounds.size().y / view.height;
  if (!std::isnormal(view.across * view.up)) {
    throw Error("the map's cells are too small or too large to have an area. Set other Bounds.");
  }
  if (!request.bounds) {
    return view;
  }
  for (const HalfSpace& side : sidesOf(*request.bounds)) {
    if (!request.plane) {
      view.crop(side);
    } else if (const Plane& plane = *request.plane; !plane.isAcross(side.normal)) {
      // The side where it meets the plane, since the particles have no depth to cut.
      const Vector inward = side.normal - dot(side.normal, plane.normal) * plane.normal;
      const double gap = dot(side.normal, side.origin - plane.origin) / dot(inward, inward);
      view.crop({plane.origin + gap * inward, inward});
    }
  }
  return view;
}

}  // namespace

ColumnMap mapColumns(ParticleSet particles, FieldSettings settings, const ColumnMapRequest& request) {
  const auto [columns, rows] = request.resolution;
  if (std::min(columns, rows) < 1 || std::max(columns, rows) > maxMapSide) {
    throw Error("Resolution is " + std::to_string(columns) + " by " + std::to_string(rows) +
                ". Set each from 1 to 8,192.");
  }
  const std::optional<Box>& box = request.bounds ? request.bounds : settings.periodicBox;
  const Axes axes{{}, request.directions};
  Box bounds = box ? axes.around(*box) : request.supports;
  if (bounds.empty()) {
    bounds = {{0, 0, 0}, {1, 1, 1}};
  }
  if (request.plane) {
    bounds.low.z = bounds.high.z = axes.coordinatesOf(request.plane->origin).z;
  }
  const ColumnView view = viewOf(bounds, request);
  settings.weighting = request.weighted ? Weighting::Mass : Weighting::None;
  if (request.weighted && !request.byDensity) {
    particles =
        particles.withMasses([](const Particle& one) { return one.mass * (one.opacityValue / one.density); });
  }
  std::optional<Columns> sums = ColumnField(particles, settings, request.plane ? 2 : 3)
                                    .integrate(view, defaultPixelTolerance, request.progress);
  if (!sums) {
    throw Error("the projection was aborted. Apply it again.");
  }
  settings.ranks.reduce(sums->values, Reduction::Sum);
  if (request.weighted) {
    settings.ranks.reduce(sums->weights, Reduction::Sum);
    std::transform(sums->values.begin(), sums->values.end(), sums->weights.begin(), sums->values.begin(),
                   [](double value, double weight) { return weight != 0 ? value / weight : std::nan(""); });
  }
  return {bounds, std::move(sums->values)};
}

}  // namespace sph
