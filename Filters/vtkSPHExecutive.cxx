#include "Filters/vtkSPHExecutive.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSPHExecutive);

int vtkSPHExecutive::ForwardUpstream(vtkInformation* request) {
  const int succeeded = this->Superclass::ForwardUpstream(request);
  if (!request->Has(REQUEST_DATA())) {
    return succeeded;
  }
  this->InputFailed = succeeded == 0;
  return 1;
}
