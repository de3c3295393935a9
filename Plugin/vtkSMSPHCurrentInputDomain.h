#pragma once

#include <vtkSMDomain.h>

#include "vtkSPHVolumeModule.h"

/// `<SPHCurrentInputDomain>`: runs an input that a script has not yet run, so that the property's other
/// domains can take its default from the data. It sets no default itself.
///
/// ParaView asks domains in the alphabetical order of their `name`, not in that of the XML, and stops at the
/// first that sets a default. So this one needs the first name: "current" comes before "default" and "range".
class VTKSPHVOLUME_EXPORT vtkSMSPHCurrentInputDomain : public vtkSMDomain {
public:
  static vtkSMSPHCurrentInputDomain* New();
  vtkTypeMacro(vtkSMSPHCurrentInputDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty*) override { return 1; }
  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;
};
