#pragma once

#include <vtkSMSourceProxy.h>

#include "vtkSPHVolumeModule.h"

/// `<SPHReportingProxy>`: a filter whose read-only properties follow each update of its output.
class VTKSPHVOLUME_EXPORT vtkSMSPHReportingProxy : public vtkSMSourceProxy {
public:
  static vtkSMSPHReportingProxy* New();
  vtkTypeMacro(vtkSMSPHReportingProxy, vtkSMSourceProxy);

protected:
  void PostUpdateData(bool usingCache) override;
};
