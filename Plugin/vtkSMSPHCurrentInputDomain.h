#pragma once

#include <vtkSMDomain.h>

#include "vtkSPHVolumeModule.h"

/// `<SPHCurrentInputDomain>`: runs an input that a script has not yet run, so that the property's other
/// domains can take its default from the data. Domains are asked in the order of their names.
class VTKSPHVOLUME_EXPORT vtkSMSPHCurrentInputDomain : public vtkSMDomain {
public:
  static vtkSMSPHCurrentInputDomain* New();
  vtkTypeMacro(vtkSMSPHCurrentInputDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty*) override { return 1; }
  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;
};
