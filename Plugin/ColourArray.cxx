#include "Plugin/ColourArray.h"

#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>

#include <algorithm>
#include <cmath>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Looks/DerivedDensity.h"
#include "Core/Looks/Titles.h"
#include "Plugin/ColourMaps.h"
#include "Plugin/Properties.h"

namespace sph {
namespace {

bool isReal(vtkPVArrayInformation* array) {
  return array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
}

/// Of a vector, the range of the magnitude.
const double* rangeOf(vtkPVArrayInformation* array) {
  return array->GetComponentFiniteRange(array->GetNumberOfComponents() > 1 ? -1 : 0);
}

/// Beyond the rounding of single precision.
bool varies(vtkPVArrayInformation* array) {
  const double* range = rangeOf(array);
  return range[1] - range[0] > 1e-6 * std::abs(range[1]);
}

bool isZero(vtkPVArrayInformation* array) {
  return !varies(array) && (rangeOf(array)[0] > rangeOf(array)[1] || rangeOf(array)[0] == 0);
}

ArrayChoice choiceOf(const ParticleArray& array) {
  return {array.information->GetName(), array.association};
}

std::vector<std::string> namesOf(const std::vector<ParticleArray>& arrays) {
  std::vector<std::string> names(arrays.size());
  std::transform(arrays.begin(), arrays.end(), names.begin(),
                 [](const ParticleArray& array) { return array.information->GetName(); });
  return names;
}

/// The display's colour array, if that is the active one of the data.
vtkPVArrayInformation* activeColourArray(vtkSMProxy* display, vtkPVDataInformation* data) {
  const int association = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayAssociation();
  vtkPVArrayInformation* active =
      data->GetAttributeInformation(association)->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
  return active && active->GetName() == colourArrayOf(display) ? active : nullptr;
}

}  // namespace

vtkPVDataInformation* inputInformationOf(vtkSMProxy* display) {
  const vtkSMPropertyHelper input(display, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  return source ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
}

std::vector<ParticleArray> particleArraysOf(vtkPVDataInformation* data) {
  std::vector<ParticleArray> found;
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    vtkPVDataSetAttributesInformation* arrays = data->GetAttributeInformation(association);
    const bool ofParticles =
        association == vtkDataObject::POINT || data->GetNumberOfCells() == data->GetNumberOfPoints();
    for (int index = 0; ofParticles && index < arrays->GetNumberOfArrays(); ++index) {
      if (vtkPVArrayInformation* array = arrays->GetArrayInformation(index);
          array->GetDataType() != VTK_STRING) {
        found.push_back({array, association});
      }
    }
  }
  return found;
}

bool hasColourArray(vtkSMProxy* display, vtkPVDataInformation* data) {
  const std::string name = colourArrayOf(display);
  const int association = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayAssociation();
  const std::vector<ParticleArray> arrays = particleArraysOf(data);
  const auto isChosen = [&](const ParticleArray& array) {
    return array.association == association && array.information->GetName() == name;
  };
  if (name.empty() ||
      (association != vtkDataObject::POINT && std::none_of(arrays.begin(), arrays.end(), isChosen))) {
    return false;
  }
  vtkPVArrayInformation* active = activeColourArray(display, data);
  return !active || (isReal(active) && varies(active)) ||
         !isUntouchedColourMap(proxyOf(display, "LookupTable"), active);
}

bool hasChosenArray(vtkSMProxy* display, vtkPVDataInformation* data) {
  return hasColourArray(display, data) && !activeColourArray(display, data);
}

ArrayChoice defaultColourArray(vtkPVDataInformation* data) {
  const std::vector<ParticleArray> arrays = particleArraysOf(data);
  const std::vector<std::string> names = namesOf(arrays);
  std::vector<ParticleArray> candidates;
  for (const ParticleArray& array : arrays) {
    const std::string name = array.information->GetName();
    if (isReal(array.information) && !array.information->GetIsPartial() &&
        !recogniseArray(Quantity::SmoothingLength, {name}) && !recogniseArray(Quantity::Mass, {name})) {
      candidates.push_back(array);
    }
  }
  std::optional<ParticleArray> density;
  if (const auto name = recogniseArray(Quantity::Density, names)) {
    density = arrays[std::find(names.begin(), names.end(), *name) - names.begin()];
    // An array that only some blocks have would hide the others.
    if (density->information->GetIsPartial()) {
      return {};
    }
    candidates.insert(candidates.begin(), *density);
  } else if (recogniseArray(Quantity::Mass, names) && !recogniseArray(Quantity::SmoothingLength, names)) {
    return {derivedDensityName, vtkDataObject::POINT};
  }
  const auto varying = std::find_if(candidates.begin(), candidates.end(),
                                    [](const ParticleArray& array) { return varies(array.information); });
  if (varying != candidates.end()) {
    return choiceOf(*varying);
  }
  // Without an array, the derived density is drawn, which tells more than another constant.
  return density && !isZero(density->information) ? choiceOf(*density) : ArrayChoice{};
}

ArrayChoice densityArray(vtkSMProxy* display, vtkPVDataInformation* data) {
  const std::vector<ParticleArray> arrays = particleArraysOf(data);
  const std::string setting = textOf(display, "SPHDensityArray");
  const auto name = setting == "Auto" ? recogniseArray(Quantity::Density, namesOf(arrays)) : setting;
  for (const ParticleArray& array : arrays) {
    if (array.information->GetName() == name && !array.information->GetIsPartial() &&
        !isZero(array.information)) {
      return choiceOf(array);
    }
  }
  return {derivedDensityName, vtkDataObject::POINT};
}

std::optional<ArrayChoice> motionArray(vtkPVDataInformation* data, bool isSeries) {
  std::optional<ArrayChoice> pressure;
  for (const ParticleArray& array : particleArraysOf(data)) {
    const ArrayChoice choice = choiceOf(array);
    const bool usable = !array.information->GetIsPartial() &&
                        (varies(array.information) || (isSeries && namesVelocity(choice.name)));
    // A lone "v" is one component of a velocity.
    if (usable && namesVelocity(choice.name) &&
        (choice.name.size() > 1 || array.information->GetNumberOfComponents() > 1)) {
      return choice;
    }
    pressure = usable && namesPressure(choice.name) ? choice : pressure;
  }
  return pressure;
}

bool isAllZero(vtkSMProxy* display) {
  vtkPVArrayInformation* array =
      vtkSMPVRepresentationProxy::SafeDownCast(display)->GetArrayInformationForColorArray();
  return array && isZero(array);
}

void colourBy(const ArrayChoice& array, vtkSMPVRepresentationProxy* display) {
  display->SetScalarColoring(array.name.empty() ? nullptr : array.name.c_str(), array.association);
  if (!array.name.empty() &&
      isUntouchedColourMap(proxyOf(display, "LookupTable"), display->GetArrayInformationForColorArray())) {
    display->RescaleTransferFunctionToDataRange(true, false);
  }
}

void colourApartBy(const ArrayChoice& array, vtkSMPVRepresentationProxy* display) {
  colourBy(array, display);
  if (array.name.empty()) {
    return;
  }
  if (isShownByAnother(proxyOf(display, "LookupTable"), display)) {
    set(display, "UseSeparateColorMap", 1);
  }
  display->SetScalarColoring(array.name.c_str(), array.association, -1);
}

}  // namespace sph
