#include "Plugin/vtkSMSPHFieldsDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMStringVectorProperty.h>

#include <algorithm>

#include "Core/Conventions/ArrayNames.h"
#include "Plugin/ColourArray.h"

vtkStandardNewMacro(vtkSMSPHFieldsDomain);

void vtkSMSPHFieldsDomain::Update(vtkSMProperty*) {
  const auto add = [](std::vector<std::string>& names, const std::string& name) {
    if (std::find(names.begin(), names.end(), name) == names.end()) {
      names.push_back(name);
    }
  };
  std::vector<std::string> choices, filled;
  this->Defaults.clear();
  if (vtkPVDataInformation* data = this->GetInputDataInformation("Input")) {
    for (const sph::ParticleArray& array : sph::particleArraysOf(data)) {
      const std::string name = array.information->GetName();
      add(choices, name);
      if (const int type = array.information->GetDataType(); type == VTK_FLOAT || type == VTK_DOUBLE) {
        add(this->Defaults, name);
      }
      if (array.information->GetComponentFiniteRange(0)[1] > 0) {
        add(filled, name);
      }
    }
  }
  const std::string density =
      sph::recogniseArray(sph::Quantity::Density, filled).value_or(sph::derivedDensity);
  // An input that has no arrays yet leaves the choice to the filter.
  if (!choices.empty()) {
    add(this->Defaults, density);
  }
  add(choices, density);
  this->SetStrings(choices);
}

int vtkSMSPHFieldsDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  auto* names = vtkSMStringVectorProperty::SafeDownCast(property);
  return names &&
         (unchecked ? names->SetUncheckedElements(this->Defaults) : names->SetElements(this->Defaults));
}
