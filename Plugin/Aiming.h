#pragma once

#include "Core/Looks/Subject.h"

class vtkSMProxy;

namespace sph {

Pose poseOf(vtkSMProxy* view);

/// Moves a view's camera, without turning it, so that the bulk of a display's particles fills the view beside
/// the legend. So do the view's other displays, if they are of a like size.
void zoomTo(const Subject& subject, vtkSMProxy* display, vtkSMProxy* view);

/// Turns the camera to the side from which a mode shows most, with parallel rays for a map or a slice.
void turnTo(const Subject& subject, BlendMode mode, vtkSMProxy* display, vtkSMProxy* view);

}  // namespace sph
