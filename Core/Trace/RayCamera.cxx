#include "Core/Trace/RayCamera.h"

#include <Eigen/LU>

#include "Core/Error.h"
#include "Core/Field/Field.h"

namespace sph {
namespace {

using Matrix4 = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;

Vector toVector(const Eigen::Vector3d& v) {
  return {v.x(), v.y(), v.z()};
}

/// The three coordinates of a transformed point, and its weight.
std::pair<Vector, double> transform(const Matrix& matrix, const Vector& point) {
  const auto row = [&](int i) {
    return dot({matrix[4 * i], matrix[4 * i + 1], matrix[4 * i + 2]}, point) + matrix[4 * i + 3];
  };
  return {{row(0), row(1), row(2)}, row(3)};
}

}  // namespace

RayCamera::RayCamera(const Camera& camera) : width_(camera.width), height_(camera.height) {
  const Matrix4 dataToEye(camera.dataToEye.data());
  const Matrix4 clipToEye = Matrix4(camera.eyeToClip.data()).inverse();
  const Eigen::Matrix3d eyeToData = dataToEye.topLeftCorner<3, 3>().inverse();
  Matrix4 windowToClip;
  windowToClip << 2.0 / width_, 0, 0, -1, 0, 2.0 / height_, 0, -1, 0, 0, 2, -1, 0, 0, 0, 1;

  // All rays meet in the apex, which lies at infinity in a parallel view. The origin is the apex, or else the
  // point where the middle ray crosses the eye's plane. Working from there keeps far-away data precise.
  const Eigen::Vector4d apex = clipToEye.col(2);
  const Eigen::Vector4d middle = clipToEye.col(3);
  viewpoint_.perspective = apex.w() != 0;
  const Eigen::Vector3d middlePoint = middle.head<3>() / middle.w();
  const Eigen::Vector3d eye =
      viewpoint_.perspective ? Eigen::Vector3d(apex.head<3>() / apex.w())
                             : Eigen::Vector3d(middlePoint - apex.head<3>() * (middlePoint.z() / apex.z()));
  Matrix4 eyeToOffset = Matrix4::Identity();
  eyeToOffset.topLeftCorner<3, 3>() = eyeToData;
  eyeToOffset.topRightCorner<3, 1>() = -eyeToData * eye;
  const Matrix4 windowToOffset = eyeToOffset * clipToEye * windowToClip;
  Matrix4::Map(windowToOffset_.data()) = windowToOffset;
  Matrix4::Map(offsetToWindow_.data()) = windowToOffset.inverse();
  for (int i = 0; i < 3; ++i) {
    dataToEye_[i] = toVector(dataToEye.row(i).head<3>());
  }

  const double x = 0.5 * width_;
  const double y = 0.5 * height_;
  const Vector centre = offsetTo(x, y, 0);
  const Vector across = offsetTo(x + 1, y, 0) - centre;
  viewpoint_.origin = toVector(eyeToData * (eye - dataToEye.topRightCorner<3, 1>()));
  viewpoint_.forward = unit(viewpoint_.perspective ? centre : toVector(eyeToData * apex.head<3>()));
  viewpoint_.up = unit(cross(across, viewpoint_.forward));
  viewpoint_.right = cross(viewpoint_.forward, viewpoint_.up);
  pixelSize_ = std::max(length(across), length(offsetTo(x, y + 1, 0) - centre));
  viewpoint_.lateralUnit = pixelSize_;
  if (viewpoint_.perspective) {
    pixelSize_ /= std::abs(dot(centre, unit(dataToEye_[2])));
  }
  if (!std::isfinite(pixelSize_ + length(viewpoint_.origin) + length(viewpoint_.right))) {
    throw Error(
        "the camera or the actor's transform is degenerate. Reset the camera, and use no scale of 0.");
  }
}

RayCamera::RayCamera(const FrameRequest& request) : RayCamera(request.camera) {
  if (!request.depth.empty() && request.depth.size() != static_cast<std::size_t>(width_) * height_) {
    throw Error("the depth buffer does not have the size of the view.");
  }
  if (std::any_of(request.depth.begin(), request.depth.end(), [](float depth) { return depth < 1; })) {
    depth_ = request.depth.data();
  }
  crops_ = request.crops;
}

RayCamera::RayCamera(const FrameRequest& request, const Field& field) : RayCamera(request) {
  baseCell_ = field.quantization().baseCell;
  if (const auto& box = field.settings().periodicBox) {
    const auto sides = sidesOf(*box);
    crops_.insert(crops_.end(), sides.begin(), sides.end());
  }
}

Vector RayCamera::offsetTo(double x, double y, double depth) const {
  const auto [offset, weight] = transform(windowToOffset_, {x, y, depth});
  return (1 / weight) * offset;
}

Ray RayCamera::ray(int column, int row) const {
  const Viewpoint& view = viewpoint_;
  const Vector nearest = offsetTo(column + 0.5, row + 0.5, 0);
  const Vector direction = view.perspective ? unit(nearest) : view.forward;
  double enter = dot(nearest, direction);
  const Vector base = view.perspective ? Vector{} : nearest - enter * direction;
  const Vector aim = view.perspective ? direction - view.forward : (1 / view.lateralUnit) * base;

  double leave = infinity;
  if (depth_ != nullptr) {
    const float depth =
        depth_[static_cast<std::size_t>(std::min(row, height_ - 1)) * width_ + std::min(column, width_ - 1)];
    leave = depth < 1 ? dot(offsetTo(column + 0.5, row + 0.5, depth), direction) : infinity;
  }
  for (const HalfSpace& crop : crops_) {
    const double height = dot(crop.normal, (view.origin - crop.origin) + base);
    const double rise = dot(crop.normal, direction);
    if (rise > 0) {
      enter = std::max(enter, -height / rise);
    } else if (rise < 0) {
      leave = std::min(leave, -height / rise);
    } else if (height < 0) {
      leave = -infinity;
    }
  }

  const Vector inEye{dot(dataToEye_[0], direction), dot(dataToEye_[1], direction),
                     dot(dataToEye_[2], direction)};
  return {{static_cast<float>(dot(aim, view.right)), static_cast<float>(dot(aim, view.up)),
           view.perspective ? static_cast<float>(dot(aim, view.forward)) : 0},
          static_cast<float>(length(inEye)),
          enter / baseCell_,
          leave / baseCell_};
}

Frustum RayCamera::frustum(const PixelRange& pixels) const {
  // The margin keeps the sides apart for a single pixel, and covers the rounding of aims.
  constexpr double inset = 0.45;
  const double left = pixels.left + inset, right = pixels.right - inset;
  const double bottom = pixels.bottom + inset, top = pixels.top - inset;
  const std::array corners{offsetTo(left, bottom, 0), offsetTo(right, bottom, 0), offsetTo(right, top, 0),
                           offsetTo(left, top, 0)};
  Frustum sides{viewpoint_.origin};
  for (int i = 0; i < 4; ++i) {
    const Vector& corner = corners[i];
    const Vector normal =
        unit(cross(corners[(i + 1) % 4] - corner, viewpoint_.perspective ? corner : viewpoint_.forward));
    const Vector inward = (dot(normal, corners[(i + 2) % 4] - corner) < 0 ? -1 : 1) * normal;
    sides.x[i] = inward.x;
    sides.y[i] = inward.y;
    sides.z[i] = inward.z;
    sides.heightOfOrigin[i] = viewpoint_.perspective ? 0 : -dot(inward, corner);
  }
  return sides;
}

PixelRange RayCamera::footprint(const Box& box) const {
  // Window coordinates are ratios of linear functions, so intervals of those functions bound them.
  const auto [centre, centreWeight] = transform(offsetToWindow_, box.centre() - viewpoint_.origin);
  const Vector half = 0.5 * box.size();
  const auto row = [&](int i) {
    return Vector{offsetToWindow_[4 * i], offsetToWindow_[4 * i + 1], offsetToWindow_[4 * i + 2]};
  };
  const auto spread = [&](const Vector& v) {
    return std::abs(v.x) * half.x + std::abs(v.y) * half.y + std::abs(v.z) * half.z;
  };
  const double leastWeight = centreWeight - spread(row(3));
  if (!(leastWeight > 0)) {
    return centreWeight + spread(row(3)) > 0 ? PixelRange{0, 0, width_, height_} : PixelRange{};
  }
  const double x = centre.x / centreWeight, y = centre.y / centreWeight;
  const double dx = spread(row(0) - x * row(3)) / leastWeight, dy = spread(row(1) - y * row(3)) / leastWeight;
  const auto pixel = [](double place, int size) {
    return place > 0 ? static_cast<int>(std::min<double>(place, size)) : 0;
  };
  return {pixel(x - dx, width_), pixel(y - dy, height_), pixel(x + dx + 1, width_),
          pixel(y + dy + 1, height_)};
}

}  // namespace sph
