#include "Plugin/Aiming.h"

#include <vtkPVDataInformation.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkTransform.h>

#include "Core/Platform/Compiler.h"
#include "Plugin/Legend.h"
#include "Plugin/Properties.h"

// These are null in a process without Python.
extern "C" {
SPH_WEAK int Py_IsInitialized();
SPH_WEAK int PyGILState_Ensure();
SPH_WEAK void PyGILState_Release(int state);
SPH_WEAK int PyRun_SimpleStringFlags(const char* code, void* flags);
}

namespace sph {
namespace {

/// A script's first `Render()` resets the camera, unless `paraview.simple` is told not to.
void keepCameraAtFirstRender() {
  if (Py_IsInitialized && Py_IsInitialized()) {
    const int state = PyGILState_Ensure();
    PyRun_SimpleStringFlags(
        "getattr(__import__('sys').modules.get('paraview.simple'), '_DisableFirstRenderCameraReset', int)()",
        nullptr);
    PyGILState_Release(state);
  }
}

/// From a display's data to the world, as vtkProp3D has it.
class Placement {
public:
  explicit Placement(vtkSMProxy* display) {
    const char* shift = display->GetProperty("Translation") ? "Translation" : "Position";
    const Vector origin = vectorOf(display, "Origin"), place = origin + vectorOf(display, shift);
    const Vector angles = vectorOf(display, "Orientation");
    transform_->Translate(place.x, place.y, place.z);
    transform_->RotateZ(angles.z);
    transform_->RotateX(angles.x);
    transform_->RotateY(angles.y);
    transform_->Scale(numbersOf(display, "Scale").data());
    transform_->Translate(-origin.x, -origin.y, -origin.z);
  }

  Vector point(const Vector& point) const {
    return from(transform_->TransformPoint(point.x, point.y, point.z));
  }
  Vector vector(const Vector& v) const { return from(transform_->TransformVector(v.x, v.y, v.z)); }

private:
  static Vector from(const double* numbers) { return {numbers[0], numbers[1], numbers[2]}; }

  vtkNew<vtkTransform> transform_;
};

/// The corners of a display, such as a tank, if they lie near the particles' `box`.
std::vector<Vector> cornersNear(const Box& box, vtkSMProxy* display) {
  const double* bounds =
      vtkSMRepresentationProxy::SafeDownCast(display)->GetRepresentedDataInformation()->GetBounds();
  const Placement placement(display);
  std::vector<Vector> corners;
  for (int corner = 0; corner < 8 && bounds[0] <= bounds[1]; ++corner) {
    corners.push_back(
        placement.point({bounds[corner & 1], bounds[2 + (corner >> 1 & 1)], bounds[4 + (corner >> 2)]}));
    if (!box.grown(2 * length(box.size())).contains(corners.back())) {
      return {};
    }
  }
  return corners;
}

Lens lensOf(vtkSMProxy* view) {
  const std::vector<double> size = numbersOf(view, "ViewSize");
  const double width = std::max(size[0], 1.0), angle = numbersOf(view, "CameraViewAngle")[0] * pi / 180;
  return {width / std::max(size[1], 1.0), isSet(view, "CameraParallelProjection") ? 0 : std::tan(angle / 2),
          width > 3 * legendWidth ? legendWidth / width : 0};
}

}  // namespace

Pose poseOf(vtkSMProxy* view) {
  view->UpdatePropertyInformation();
  return poseOf(vectorOf(view, "CameraPositionInfo") - vectorOf(view, "CameraFocalPointInfo"),
                vectorOf(view, "CameraViewUpInfo"));
}

void zoomTo(const Subject& subject, vtkSMProxy* display, vtkSMProxy* view) {
  const Placement placement(display);
  constexpr double visibleShare = 0.6;  // of a support radius, beyond which a kernel is faint
  const double margin = visibleShare * length(placement.vector(subject.margin * subject.facing.up));
  std::vector<Vector> points;
  Box box;
  for (const Vector& point : subject.bulk) {
    box.include(points.emplace_back(placement.point(point)), margin);
  }
  for (vtkSMProxy* other : displaysBeside(display, view)) {
    if (other->GetProperty("Orientation") && other->GetProperty("Origin") && other->GetProperty("Scale")) {
      const std::vector<Vector> corners = cornersNear(box, other);
      points.insert(points.end(), corners.begin(), corners.end());
    }
  }
  const Pose pose = poseOf(view);
  const Lens lens = lensOf(view);
  Shot shot = shotOf(points, margin, pose, lens);
  // Rays start at the camera, so in a parallel view it stands before all particles.
  if (lens.slope == 0) {
    const double* bounds =
        vtkSMRepresentationProxy::SafeDownCast(display)->GetRepresentedDataInformation()->GetBounds();
    shot.distance +=
        length(placement.vector({bounds[1] - bounds[0], bounds[3] - bounds[2], bounds[5] - bounds[4]}));
  }
  set(view, "CameraFocalPoint", shot.focus);
  set(view, "CameraPosition", shot.focus + shot.distance * pose.back());
  set(view, "CameraViewUp", pose.up);
  set(view, "CameraParallelScale", shot.halfHeight);
  set(view, "CenterOfRotation", box.centre());
  view->UpdateVTKObjects();
  keepCameraAtFirstRender();
}

void turnTo(const Subject& subject, BlendMode mode, vtkSMProxy* display, vtkSMProxy* view) {
  const bool isMap = !compositesColours(mode);
  Pose pose = isMap ? subject.facing : subject.oblique;
  if (mode == BlendMode::Slice && !subject.flat) {
    const Vector normal = vectorOf(display, "SPHSlicePlaneNormal");
    pose = length(normal) > 0 ? poseOf(dot(normal, pose.back()) < 0 ? -1 * normal : normal, pose.up) : pose;
  }
  const Placement placement(display);
  pose = poseOf(placement.vector(pose.back()), placement.vector(pose.up));
  set(view, "CameraFocalPoint", Vector{});
  set(view, "CameraPosition", pose.back());
  set(view, "CameraViewUp", pose.up);
  set(view, "CameraParallelProjection", isMap ? 1 : 0);
  view->UpdateVTKObjects();
}

}  // namespace sph
