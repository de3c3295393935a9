#include "Plugin/vtkSMSPHArrayDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>

vtkStandardNewMacro(vtkSMSPHArrayDomain);

int vtkSMSPHArrayDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  const int result = this->Superclass::ReadXMLAttributes(property, element);
  this->Keywords = this->GetStrings();
  return result;
}

void vtkSMSPHArrayDomain::Update(vtkSMProperty*) {
  std::vector<std::string> choices = this->Keywords;
  if (vtkPVDataInformation* data = this->GetInputDataInformation("Input")) {
    vtkPVDataSetAttributesInformation* arrays = data->GetPointDataInformation();
    for (int index = 0; index < arrays->GetNumberOfArrays(); ++index) {
      vtkPVArrayInformation* array = arrays->GetArrayInformation(index);
      if (array->GetDataType() != VTK_STRING) {
        choices.emplace_back(array->GetName());
      }
    }
  }
  this->SetStrings(choices);
}
