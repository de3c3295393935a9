#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "Readers/Snapshot.h"

namespace sph::readers {

/// Hands the particles' memory over to VTK. The arrays know their ranges, and the points their bounds, which
/// ParaView would otherwise find on one thread. Throws std::bad_alloc.
vtkSmartPointer<vtkPolyData> polyDataOf(Particles particles);

}  // namespace sph::readers
