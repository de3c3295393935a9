#include "Plugin/vtkSMSPHMarkDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMSPHMarkDomain);

int vtkSMSPHMarkDomain::IsInDomain(vtkSMProperty* property) {
  const vtkSMUncheckedPropertyHelper input(property);
  auto* source =
      vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr);
  const bool isMarked = source && source->GetDataInformation(input.GetOutputPort())
                                      ->GetFieldDataInformation()
                                      ->GetArrayInformation(this->GetXMLName());
  return isMarked ? IN_DOMAIN : NOT_IN_DOMAIN;
}
