#include "Input/Quantities.h"

#include "Core/Conventions/ArrayNames.h"

namespace sph {
namespace {

QuantitySource sourceOf(const ArrayBlock& block, Quantity quantity, const std::string& setting,
                        double constant) {
  for (const Place place : {Place::Points, Place::Cells, Place::Field}) {
    const bool automatic = setting == "Auto";
    if (setting == "None" || (automatic && place == Place::Field && constant > 0)) {
      break;
    }
    const std::optional<std::string> name =
        automatic ? recogniseArray(quantity, block.names(place, true)) : setting;
    if (const int width = name ? block.width(*name, place) : 0; width > 0) {
      return {*name, block.components(*name, place)[0], width > 1};
    }
  }
  return {"", Numbers(constant > 0 ? constant : missing)};
}

}  // namespace

const std::array<QuantitySetting, 3> quantitySettings{
    {{"Smoothing Length", &Settings::smoothingLengthArray, &Settings::smoothingLength},
     {"Mass", &Settings::massArray, &Settings::mass},
     {"Density", &Settings::densityArray, &Settings::density}}};

std::array<QuantitySource, 3> quantitiesOf(const ArrayBlock& block, const Settings& settings) {
  std::array<QuantitySource, 3> sources;
  for (std::size_t index = 0; index < sources.size(); ++index) {
    const QuantitySetting& setting = quantitySettings[index];
    sources[index] =
        sourceOf(block, static_cast<Quantity>(index), settings.*setting.array, settings.*setting.constant);
  }
  return sources;
}

Numbers typesOf(const ArrayBlock& block) {
  for (const Place place : {Place::Points, Place::Cells}) {
    if (const auto name = recogniseArray(Quantity::Type, block.names(place, true))) {
      return block.components(*name, place)[0];
    }
  }
  return Numbers(missing);
}

}  // namespace sph
