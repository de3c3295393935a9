#pragma once

#include <vtkSMDomain.h>

#include "vtkSPHVolumeModule.h"

/// `<SPHMarkDomain name="...">`: the inputs whose field data have an array of that name. It keeps our writers
/// to our own results.
class VTKSPHVOLUME_EXPORT vtkSMSPHMarkDomain : public vtkSMDomain {
public:
  static vtkSMSPHMarkDomain* New();
  vtkTypeMacro(vtkSMSPHMarkDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;
};
