#pragma once

#include "Core/Analysis/Facets.h"
#include "Core/Ranks.h"

class vtkDataObject;

namespace sph {

/// The faces and lines of all blocks on all ranks, which call it together. Of solid cells it takes the outer
/// faces. A face is turned to agree with the data set's normals, if it has any.
UsersMesh meshOf(vtkDataObject* data, const Ranks& ranks);

}  // namespace sph
