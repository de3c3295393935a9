#include "Plugin/vtkSMSPHArrayDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>

#include <algorithm>

#include "Plugin/ColourArray.h"

vtkStandardNewMacro(vtkSMSPHArrayDomain);

int vtkSMSPHArrayDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  const int result = this->Superclass::ReadXMLAttributes(property, element);
  this->Keywords = this->GetStrings();
  return result;
}

void vtkSMSPHArrayDomain::Update(vtkSMProperty*) {
  std::vector<std::string> choices = this->Keywords;
  if (vtkPVDataInformation* data = this->GetInputDataInformation("Input")) {
    for (const sph::ParticleArray& array : sph::particleArraysOf(data)) {
      if (std::find(choices.begin(), choices.end(), array.information->GetName()) == choices.end()) {
        choices.emplace_back(array.information->GetName());
      }
    }
  }
  this->SetStrings(choices);
}
