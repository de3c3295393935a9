#pragma once

class vtkPolyData;

namespace sph {

/// Gives each point a cell, so that ParaView's other representations and filters take the particles too.
/// Throws std::bad_alloc.
void addVertices(vtkPolyData* data);

}  // namespace sph
