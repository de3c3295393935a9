#include "Core/Columns/Repetition.h"

namespace sph {
namespace {

/// The length of the ray through the middle of a box.
double depthOf(const Box& box, const Vector& direction) {
  double depth = infinity;
  for (int axis = 0; axis < 3; ++axis) {
    depth = std::min(depth, box.size()[axis] / std::abs(direction[axis]));
  }
  return depth;
}

/// The depths that lie nearest to the box, among those that the planes across the rays leave.
std::pair<double, double> depthsIn(const ColumnView& view, const Box& box) {
  double nearest = -infinity, farthest = infinity;
  for (const auto& [normal, offset] : view.planes) {
    if (normal.z > 1 - 1e-12) {
      nearest = std::max(nearest, offset);
    } else if (normal.z < 1e-12 - 1) {
      farthest = std::min(farthest, -offset);
    }
  }
  const double depth = depthOf(box, view.axes[2]);
  const double front = dot(box.centre() - view.origin, view.axes[2]) - depth / 2;
  nearest = std::max(nearest, std::min(front, farthest - depth));
  return {nearest, std::min(farthest, nearest + depth)};
}

}  // namespace

Box repeatIn(ColumnView& view, const Box& box, const std::optional<Vector>& flatAlong) {
  const auto pointAt = [&](double column, double row, double z) {
    const double scale = view.perspective ? z : 1;
    return view.origin + scale * view.xAt(column, row) * view.axes[0] + scale * view.yAt(row) * view.axes[1] +
           z * view.axes[2];
  };
  Box region = Box{{}, {}}.grown(infinity);
  Vector middle = pointAt(view.width / 2.0, view.height / 2.0, dot(box.centre() - view.origin, view.axes[2]));
  if (!flatAlong || (!view.perspective && std::abs(dot(*flatAlong, view.axes[2])) > 1 - 1e-12)) {
    const auto [nearest, farthest] = depthsIn(view, box);
    region = {};
    for (int corner = 0; corner < 8; ++corner) {
      region.include(
          pointAt(corner % 2 * view.width, corner / 2 % 2 * view.height, corner < 4 ? nearest : farthest));
    }
    middle = region.centre();
    if (!flatAlong) {
      view.crop({view.origin + nearest * view.axes[2], view.axes[2]});
      view.crop({view.origin + farthest * view.axes[2], -1 * view.axes[2]});
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    const bool isFlat = flatAlong && std::abs((*flatAlong)[axis]) > 1 - 1e-12;
    const double half = (isFlat ? 1 : mostPeriods) * box.size()[axis] / 2;
    if (isFlat || region.size()[axis] > 2 * half) {
      Vector inward;
      inward[axis] = 1;
      middle[axis] = isFlat ? box.centre()[axis] : middle[axis];
      region.low[axis] = middle[axis] - half;
      region.high[axis] = middle[axis] + half;
      view.crop({middle - half * inward, inward});
      view.crop({middle + half * inward, -1 * inward});
    }
  }
  return region;
}

}  // namespace sph
