#include "Plugin/vtkSMSPHReportingProxy.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMSPHReportingProxy);

void vtkSMSPHReportingProxy::PostUpdateData(bool usingCache) {
  this->UpdatePropertyInformation();
  this->Superclass::PostUpdateData(usingCache);
}
