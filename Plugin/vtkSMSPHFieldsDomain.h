#pragma once

#include <vtkSMArrayListDomain.h>

#include <string>
#include <vector>

#include "vtkSPHVolumeModule.h"

/// `<SPHFieldsDomain>`: any number of the particles' arrays, and the density where no array holds it.
/// By default those are chosen that are no integers.
class VTKSPHVOLUME_EXPORT vtkSMSPHFieldsDomain : public vtkSMArrayListDomain {
public:
  static vtkSMSPHFieldsDomain* New();
  vtkTypeMacro(vtkSMSPHFieldsDomain, vtkSMArrayListDomain);

  void Update(vtkSMProperty*) override;
  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;

private:
  std::vector<std::string> Defaults;
};
