#pragma once

#include <vector>

#include "Core/Trace/Frame.h"

class vtkRenderer;
class vtkVolume;

namespace sph {

/// The renderer's camera for the tile being drawn, with the volume's own transform.
Camera cameraOf(vtkRenderer* renderer, vtkVolume* volume);
/// The camera's focal point, in the data's coordinates.
Vector focusOf(vtkRenderer* renderer, vtkVolume* volume);

/// VTK puts no near plane closer than about 1e-21, nor than a thousandth of the far one. That is behind data
/// in smaller units, and behind the focus of a camera that is deep inside the data.
void keepNearPlaneBefore(vtkRenderer* renderer, vtkVolume* volume);

/// The depth of the opaque geometry drawn so far, or nothing if there is none.
std::vector<float> readDepth(vtkRenderer* renderer);

}  // namespace sph
