#pragma once

#include <vector>

#include "Core/Depth/Sheet.h"
#include "Core/Ranks.h"

class vtkRenderer;

namespace sph {

/// Draws a renderer's translucent surfaces again, off screen, and peels off the nearest eight along each ray.
/// Call it while the renderer draws.
std::vector<Sheet> readSheets(vtkRenderer* renderer);

/// Those of all ranks, in their order along each ray of a view. All ranks call this together.
std::vector<Sheet> mergeSheets(std::vector<Sheet> own, std::size_t pixels, const Ranks& ranks);

}  // namespace sph
