#include "Core/Analysis/ColumnMap.h"

#include "Core/Columns/ColumnField.h"
#include "Core/Error.h"

namespace sph {
namespace {

ColumnView viewOf(const Box& bounds, const ColumnMapRequest& request) {
  const auto [across, up] = request.mapAxes();
  ColumnView view;
  view.origin = bounds.low;
  view.axes[0][across] = view.axes[1][up] = view.axes[2][request.axis] = 1;
  view.width = request.resolution[0];
  view.height = request.resolution[1];
  view.across = bounds.size()[across] / view.width;
  view.up = bounds.size()[up] / view.height;
  if (!std::isnormal(view.across * view.up)) {
    throw Error("the map's cells are too small or too large to have an area. Set other Bounds.");
  }
  if (request.bounds) {
    const std::array<HalfSpace, 6> sides = sidesOf(bounds);
    view.crop(sides[request.axis]);
    view.crop(sides[3 + request.axis]);
  }
  return view;
}

}  // namespace

ColumnMap mapColumns(Particles particles, FieldSettings settings, const ColumnMapRequest& request) {
  const auto [columns, rows] = request.resolution;
  if (std::min(columns, rows) < 1 || std::max(columns, rows) > maxMapSide) {
    throw Error("Resolution is " + std::to_string(columns) + " by " + std::to_string(rows) +
                ". Set each from 1 to 8,192.");
  }
  Box bounds = request.bounds.value_or(settings.periodicBox.value_or(request.supports));
  if (bounds.empty()) {
    bounds = {{0, 0, 0}, {1, 1, 1}};
  }
  const ColumnView view = viewOf(bounds, request);
  settings.weighting = Weighting::None;
  std::optional<Columns> sums =
      ColumnField(std::move(particles), settings).integrate(view, defaultPixelTolerance, request.progress);
  if (!sums) {
    throw Error("the projection was aborted. Apply it again.");
  }
  return {bounds, std::move(sums->values)};
}

}  // namespace sph
