#pragma once

#include <vtkCSVWriter.h>

#include "vtkSPHVolumeModule.h"

/// ParaView's CSV writer for a table with the field data SPHUnits. It heads a column as "Force_X [N]".
class VTKSPHVOLUME_EXPORT vtkSPHTableWriter : public vtkCSVWriter {
public:
  static vtkSPHTableWriter* New();
  vtkTypeMacro(vtkSPHTableWriter, vtkCSVWriter);

protected:
  void WriteData() override;
};
