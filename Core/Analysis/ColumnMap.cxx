#include "Core/Analysis/ColumnMap.h"

#include "Core/Columns/Integration.h"
#include "Core/Columns/Repetition.h"
#include "Core/Error.h"
#include "Core/Field/Periodic.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// Along the request's directions.
Box boundsOf(const FieldSettings& settings, const ColumnMapRequest& request) {
  const std::optional<Box>& box = request.bounds ? request.bounds : settings.periodicBox;
  const Axes axes{{}, request.directions};
  Box bounds = box ? axes.around(*box) : request.supports;
  if (bounds.empty()) {
    bounds = {{0, 0, 0}, {1, 1, 1}};
  }
  for (int side = 0; request.origin && side < (request.size.z > 0 || settings.repeat ? 3 : 2); ++side) {
    const double half = (request.size[side] > 0 ? request.size[side] : bounds.size()[side]) / 2;
    bounds.low[side] = axes.coordinatesOf(*request.origin)[side] - half;
    bounds.high[side] = axes.coordinatesOf(*request.origin)[side] + half;
  }
  if (request.plane) {
    bounds.low.z = bounds.high.z = axes.coordinatesOf(request.plane->origin).z;
  }
  return bounds;
}

/// The box along the data's axes around one along the request's directions.
Box inSpace(const Box& bounds, const ColumnMapRequest& request) {
  Box box;
  for (const Vector& corner : cornersOf(bounds)) {
    box.include(Axes{{}, request.directions}.pointAt(corner));
  }
  return box;
}

void checkSize(const Box& bounds, const FieldSettings& settings, const ColumnMapRequest& request) {
  const auto [columns, rows] = request.resolution;
  if (std::min(columns, rows) < 1 || std::max(columns, rows) > maxMapSide) {
    throw Error("Resolution is " + std::to_string(columns) + " by " + std::to_string(rows) +
                ". Set each from 1 to 8,192.");
  }
  const Vector sides = inSpace({{}, {bounds.size().x, bounds.size().y, 0}}, request).size();
  for (int axis = 0; settings.periodicBox && settings.repeat && axis < 3; ++axis) {
    // A slanted column adds up to one period.
    if (sides[axis] > (mostPeriods - 1) * settings.periodicBox->size()[axis] * (1 + 1e-9)) {
      throw Error("the map is wider than the limit of " + std::to_string(mostPeriods - 1) +
                  " periods. Make it smaller, or switch Repeat off.");
    }
  }
}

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
  if (const Vector& along = request.directions[2]; request.origin && request.size.z > 0 && !request.plane) {
    view.crop({view.origin, along});
    view.crop({view.origin + request.size.z * along, -1 * along});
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

bool needsSupports(const FieldSettings& settings, const ColumnMapRequest& request) {
  const bool hasWindow = request.origin && request.size.x > 0 && request.size.y > 0 && request.size.z > 0;
  return !request.bounds && !settings.periodicBox && !hasWindow;
}

Box regionOf(const FieldSettings& settings, const ColumnMapRequest& request) {
  if (request.bounds && !request.plane) {
    return *request.bounds;
  }
  const bool hasSides = request.origin && request.size.x > 0 && request.size.y > 0;
  Box region = inSpace(boundsOf(settings, request), request);
  for (int axis = 0; axis < 3; ++axis) {
    if (!hasSides || (request.directions[2][axis] != 0 && (request.plane || request.size.z == 0))) {
      region.low[axis] = -infinity;
      region.high[axis] = infinity;
    }
  }
  return region;
}

ColumnMap mapColumns(const ParticleStream& particles, const FieldSettings& settings,
                     const ColumnMapRequest& request) {
  const Box bounds = boundsOf(settings, request);
  checkSize(bounds, settings, request);
  ColumnRequest columns;
  columns.view = viewOf(bounds, request);
  columns.weight = !request.weighted   ? ColumnWeight::Volume
                   : request.byDensity ? ColumnWeight::Mass
                                       : ColumnWeight::VolumeTimesOpacityValue;
  columns.periodicBox = settings.periodicBox;
  columns.repeat = settings.repeat;
  columns.flatAlong = request.plane ? std::optional(request.plane->normal) : std::nullopt;
  columns.progress = request.progress;
  std::optional<Columns> sums = integrateColumns(
      particles, ColumnTables(settings.table->kernel(), request.plane ? 2 : 3), std::move(columns));
  if (!sums) {
    throw Error("the projection was aborted. Apply it again.");
  }
  settings.ranks.reduce(sums->values, Reduction::Sum);
  if (request.weighted) {
    settings.ranks.reduce(sums->weights, Reduction::Sum);
    std::transform(sums->values.begin(), sums->values.end(), sums->weights.begin(), sums->values.begin(),
                   [](double value, double weight) { return weight != 0 ? value / weight : std::nan(""); });
  }
  const bool hasWindow = request.bounds || request.origin;
  return {bounds, std::move(sums->values),
          hasWindow ? warningOfCut(settings, request.bounds.value_or(inSpace(bounds, request))) : ""};
}

ColumnMap mapColumns(const ParticleSet& particles, const FieldSettings& settings,
                     const ColumnMapRequest& request) {
  return mapColumns(streamOf(particles, settings.ranks), settings, request);
}

}  // namespace sph
