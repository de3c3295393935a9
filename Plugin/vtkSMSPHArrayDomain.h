#pragma once

#include <vtkSMStringListDomain.h>

#include <string>
#include <vector>

#include "vtkSPHVolumeModule.h"

/// `<SPHArrayDomain>`: the strings in its XML, such as "Auto" and "None", and then the particles' arrays.
/// Unlike ParaView's ArrayListDomain it never picks an array by itself.
class VTKSPHVOLUME_EXPORT vtkSMSPHArrayDomain : public vtkSMStringListDomain {
public:
  static vtkSMSPHArrayDomain* New();
  vtkTypeMacro(vtkSMSPHArrayDomain, vtkSMStringListDomain);

  void Update(vtkSMProperty*) override;

protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  std::vector<std::string> Keywords;
};
