#include "Core/Columns/ColumnView.h"

#include "Core/Trace/RayCamera.h"

namespace sph {

ColumnView::ColumnView(const FrameRequest& request)
    : width(request.camera.width), height(request.camera.height) {
  const RayCamera camera(request);
  origin = camera.viewpoint().origin;
  perspective = camera.viewpoint().perspective;
  const Vector corner = camera.offsetTo(0, 0, 0), forward = camera.viewpoint().forward;
  const Vector alongRow = (1.0 / width) * (camera.offsetTo(width, 0, 0) - corner);
  const Vector alongColumn = (1.0 / height) * (camera.offsetTo(0, height, 0) - corner);
  Vector facing = unit(cross(unit(alongRow), unit(alongColumn)));
  facing = (dot(facing, forward) < 0 ? -1 : 1) * facing;

  axes[2] = perspective ? facing : forward;
  axes[0] = unit(alongRow - dot(alongRow, axes[2]) * axes[2]);
  axes[1] = cross(axes[2], axes[0]);
  axes[1] = (dot(axes[1], alongColumn) < 0 ? -1 : 1) * axes[1];
  nearest = dot(corner, axes[2]);
  const double scale = perspective ? 1 / nearest : 1;
  left = scale * dot(corner, axes[0]);
  bottom = scale * dot(corner, axes[1]);
  across = scale * dot(alongRow, axes[0]);
  shear = scale * dot(alongColumn, axes[0]);
  up = scale * dot(alongColumn, axes[1]);

  planes.push_back({turned(facing), dot(facing, corner)});
  for (const HalfSpace& kept : request.crops) {
    crop(kept);
  }
  if (camera.endsAtGeometry()) {
    depthUnit = length(camera.offsetTo(0, 0, 0.5) - corner);
    depth.reserve(request.depth.size());
    for (int row = 0; row < height; ++row) {
      for (int column = 0; column < width; ++column) {
        const float stored = request.depth[depth.size()];
        const double z =
            stored < 1 ? dot(camera.offsetTo(column + 0.5, row + 0.5, stored), axes[2]) : infinity;
        depth.push_back(static_cast<float>((z - nearest) / depthUnit));
      }
    }
  }
}

void ColumnView::crop(const HalfSpace& kept) {
  if (!(length(kept.normal) > 0)) {
    return;
  }
  const Plane plane{turned(unit(kept.normal)), dot(unit(kept.normal), kept.origin - origin)};
  // A plane that runs along parallel rays, beside all of them, would only slow the particles that touch it.
  const auto misses = [&](double column, double row) {
    return dot(plane.normal, {xAt(column, row), yAt(row), 0}) - plane.offset > -1e-9 * std::min(across, up);
  };
  if (perspective || std::abs(plane.normal.z) > 1e-14 ||
      !(misses(0, 0) && misses(width, 0) && misses(0, height) && misses(width, height))) {
    planes.push_back(plane);
  }
}

ColumnView ColumnView::part(int firstColumn, int firstRow, int columns, int rows) const {
  ColumnView part = *this;
  part.left = xAt(firstColumn, firstRow);
  part.bottom = yAt(firstRow);
  part.width = columns;
  part.height = rows;
  part.depth.clear();
  for (std::ptrdiff_t row = firstRow; !depth.empty() && row < firstRow + rows; ++row) {
    const auto first = depth.begin() + row * width + firstColumn;
    part.depth.insert(part.depth.end(), first, first + columns);
  }
  return part;
}

}  // namespace sph
