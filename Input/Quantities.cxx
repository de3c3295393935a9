#include "Input/Quantities.h"

#include "Core/Conventions/ArrayNames.h"

namespace sph {
namespace {

QuantitySource sourceOf(const DataBlock& block, Quantity quantity, const std::string& setting,
                        double constant) {
  for (const Place place : {Place::Points, Place::Cells, Place::Field}) {
    const bool automatic = setting == "Auto";
    if (setting == "None" || (automatic && place == Place::Field && constant > 0)) {
      break;
    }
    const std::optional<std::string> name =
        automatic ? recogniseArray(quantity, block.names(place, true)) : setting;
    if (vtkDataArray* array = name ? block.array(*name, place) : nullptr) {
      return {*name, block.components(*name, place)[0], array->GetNumberOfComponents() > 1};
    }
  }
  return {"", Numbers(constant > 0 ? constant : missing)};
}

}  // namespace

const std::array<QuantitySetting, 3> quantitySettings{
    {{"Smoothing Length", &Settings::smoothingLengthArray, &Settings::smoothingLength},
     {"Mass", &Settings::massArray, &Settings::mass},
     {"Density", &Settings::densityArray, &Settings::density}}};

std::array<QuantitySource, 3> quantitiesOf(const DataBlock& block, const Settings& settings) {
  std::array<QuantitySource, 3> sources;
  for (std::size_t index = 0; index < sources.size(); ++index) {
    const QuantitySetting& setting = quantitySettings[index];
    sources[index] =
        sourceOf(block, static_cast<Quantity>(index), settings.*setting.array, settings.*setting.constant);
  }
  return sources;
}

}  // namespace sph
