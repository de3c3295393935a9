#pragma once

#include <vtkPVPLYWriter.h>

#include "vtkSPHVolumeModule.h"

/// ParaView's PLY writer, which also gives each vertex velocity_x, velocity_y and velocity_z if the mesh has
/// a velocity.
class VTKSPHVOLUME_EXPORT vtkSPHMeshWriter : public vtkPVPLYWriter {
public:
  static vtkSPHMeshWriter* New();
  vtkTypeMacro(vtkSPHMeshWriter, vtkPVPLYWriter);

protected:
  void WriteData() override;
};
