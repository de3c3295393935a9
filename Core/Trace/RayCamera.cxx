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
}

RayCamera::RayCamera(const FrameRequest& request, const Field& field) : RayCamera(request) {
  perBaseCell_ = 1 / field.quantization().baseCell;
  for (const HalfSpace& crop : request.crops) {
    addCrop(crop);
  }
  if (const auto& box = field.settings().periodicBox) {
    for (const HalfSpace& side : sidesOf(*box)) {
      addCrop(side);
    }
  }
  closedCrops_ = crops_.size();
  for (const HalfSpace& seam : request.seams) {
    addCrop(seam);
  }
}

void RayCamera::addCrop(const HalfSpace& crop) {
  if (length(crop.normal) > 0) {
    crops_.push_back({crop.origin, unit(crop.normal)});
  }
}

Vector RayCamera::offsetTo(double x, double y, double depth) const {
  const auto [offset, weight] = transform(windowToOffset_, {x, y, depth});
  return (1 / weight) * offset;
}

Aim RayCamera::aim(double x, double y) const {
  const Viewpoint& view = viewpoint_;
  const Vector nearest = offsetTo(x, y, 0);
  const Vector aim = view.perspective ? unit(nearest) - view.forward : (1 / view.lateralUnit) * nearest;
  return {static_cast<float>(dot(aim, view.right)), static_cast<float>(dot(aim, view.up)),
          view.perspective ? static_cast<float>(dot(aim, view.forward)) : 0};
}

bool RayCamera::hides(const PixelRange& pixels) const {
  bool hidden = depth_ != nullptr;
  for (int row = pixels.bottom; hidden && row < pixels.top; ++row) {
    const float* depths = depth_ + static_cast<std::size_t>(row) * width_;
    hidden = std::all_of(depths + pixels.left, depths + pixels.right, [](float depth) { return depth == 0; });
  }
  return hidden;
}

Ray RayCamera::ray(int column, int row, bool lit) const {
  const Viewpoint& view = viewpoint_;
  const Vector nearest = offsetTo(column + 0.5, row + 0.5, 0);
  const Vector direction = view.perspective ? unit(nearest) : view.forward;
  Ray ray{dot(nearest, direction), infinity};
  const Vector base = view.perspective ? Vector{} : nearest - ray.enter * direction;
  Vector upwards;
  if (lit) {
    // The middle of a tile does not lie on the eye's axis, so the viewpoint's axes may be turned against it.
    upwards = unit(dataToEye_[1] - dot(dataToEye_[1], direction) * direction);
    const Vector first = unit(cross(direction, view.up));
    ray.upwards = {static_cast<float>(dot(upwards, first)),
                   static_cast<float>(dot(upwards, cross(first, direction)))};
  }

  if (depth_ != nullptr) {
    const float depth =
        depth_[static_cast<std::size_t>(std::min(row, height_ - 1)) * width_ + std::min(column, width_ - 1)];
    ray.leave = depth < 1 ? dot(offsetTo(column + 0.5, row + 0.5, depth), direction) : infinity;
  }
  for (std::size_t i = 0; i < crops_.size(); ++i) {
    const double height = dot(crops_[i].normal, (view.origin - crops_[i].origin) + base);
    const double rise = dot(crops_[i].normal, direction);
    const double side = i < closedCrops_ ? std::copysign(1.0, rise) : 0;
    const Facing facing{static_cast<float>(side * rise),
                        static_cast<float>(-side * dot(crops_[i].normal, upwards))};
    if (rise > 0 && -height > ray.enter * rise) {
      ray.enter = -height / rise;
      ray.enterFacing = facing;
    } else if (rise < 0 && -height > ray.leave * rise) {
      ray.leave = -height / rise;
      ray.leaveFacing = facing;
    } else if (rise == 0 && height < 0) {
      ray.leave = -infinity;
    }
  }

  const Vector inEye{dot(dataToEye_[0], direction), dot(dataToEye_[1], direction),
                     dot(dataToEye_[2], direction)};
  ray.scale = std::sqrt(static_cast<float>(dot(inEye, inEye)));
  ray.enter *= perBaseCell_;
  ray.leave *= perBaseCell_;
  return ray;
}

Frustum RayCamera::frustum(const Outline& outline) const {
  const auto [left, bottom, right, top] = outline;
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

Outline RayCamera::outlineOf(const Vector& centre, const Vector& halfSize, double radius) const {
  // Window coordinates are ratios of linear functions, so intervals of those functions bound them.
  const auto [place, weight] = transform(offsetToWindow_, centre - viewpoint_.origin);
  const auto row = [&](int i) {
    return Vector{offsetToWindow_[4 * i], offsetToWindow_[4 * i + 1], offsetToWindow_[4 * i + 2]};
  };
  const auto spread = [&](const Vector& v) {
    return std::abs(v.x) * halfSize.x + std::abs(v.y) * halfSize.y + std::abs(v.z) * halfSize.z +
           radius * length(v);
  };
  const double leastWeight = weight - spread(row(3));
  if (!(leastWeight > 0)) {
    return {};
  }
  // It covers the rounding of aims.
  constexpr double slack = 0.02;
  const double x = place.x / weight, y = place.y / weight;
  const double dx = spread(row(0) - x * row(3)) / leastWeight + slack;
  const double dy = spread(row(1) - y * row(3)) / leastWeight + slack;
  return {x - dx, y - dy, x + dx, y + dy};
}

}  // namespace sph
