#pragma once

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include "Input/Lineage.h"

namespace sph {

/// The data of a stage. If one of ParaView's own readers has opened a code's export there, it is a copy whose
/// field data have what the run beside that file says. All ranks call this together.
vtkSmartPointer<vtkDataObject> withItsRun(const Stage& stage, const Ranks& ranks);

}  // namespace sph
