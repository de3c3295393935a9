#include "Plugin/vtkSMSPHCurrentInputDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMSPHCurrentInputDomain);

int vtkSMSPHCurrentInputDomain::SetDefaultValues(vtkSMProperty* property, bool) {
  const vtkSMUncheckedPropertyHelper input(property->GetParent(), "Input");
  auto* source =
      vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr);
  if (source && source->GetDataInformation(input.GetOutputPort())->GetNumberOfPoints() == 0) {
    source->UpdatePipeline();
  }
  return 0;
}
