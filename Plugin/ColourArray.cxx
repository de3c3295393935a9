#include "Plugin/ColourArray.h"

#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>

#include <algorithm>
#include <cmath>

#include "Core/Conventions/ArrayNames.h"
#include "Plugin/ColourMaps.h"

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

}  // namespace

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
  const vtkSMPropertyHelper colouring(display, "ColorArrayName");
  const std::string name =
      colouring.GetInputArrayNameToProcess() ? colouring.GetInputArrayNameToProcess() : "";
  const int association = colouring.GetInputArrayAssociation();
  const std::vector<ParticleArray> arrays = particleArraysOf(data);
  const auto isChosen = [&](const ParticleArray& array) {
    return array.association == association && array.information->GetName() == name;
  };
  if (name.empty() ||
      (association != vtkDataObject::POINT && std::none_of(arrays.begin(), arrays.end(), isChosen))) {
    return false;
  }
  vtkPVArrayInformation* active =
      data->GetAttributeInformation(association)->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
  return !active || active->GetName() != name || (isReal(active) && varies(active)) ||
         !isUntouchedColourMap(vtkSMPropertyHelper(display, "LookupTable").GetAsProxy(), active);
}

std::optional<ParticleArray> defaultColourArray(vtkPVDataInformation* data) {
  const std::vector<ParticleArray> arrays = particleArraysOf(data);
  std::vector<std::string> names;
  std::vector<ParticleArray> candidates;
  for (const ParticleArray& array : arrays) {
    const std::string& name = names.emplace_back(array.information->GetName());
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
      return std::nullopt;
    }
    candidates.insert(candidates.begin(), *density);
  }
  const auto varying = std::find_if(candidates.begin(), candidates.end(),
                                    [](const ParticleArray& array) { return varies(array.information); });
  if (varying != candidates.end()) {
    return *varying;
  }
  // Without an array, the derived density is drawn, which tells more than another constant.
  return density && !isZero(density->information) ? density : std::nullopt;
}

}  // namespace sph
