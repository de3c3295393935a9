#include "Representation/Suggestions.h"

#include "Core/Conventions/Sampling.h"
#include "Core/Failure.h"
#include "Representation/TransferFunctions.h"
#include "Representation/VolumeScene.h"

namespace sph {

double suggestedUnitDistance(const VolumeScene* scene) {
  return scene && scene->source().size() > 0 ? scene->source().suggestedUnitDistance() : 0;
}

std::vector<double> packedLook(const VolumeScene* scene, const DisplaySettings& display,
                               bool ofOpacityArray) {
  Look look;
  if (scene) {
    // The next render reports a setting that fails here.
    failureOf([&] { look = lookFor(display, scene->source(), ofOpacityArray); });
  }
  if (look.values.empty()) {
    return {};
  }
  std::vector<double> numbers{look.kind == ColourScale::Kind::Logarithmic ? 1.0 : 0.0};
  for (std::size_t node = 0; node < look.values.size(); ++node) {
    numbers.insert(numbers.end(), {look.values[node], look.opacities[node]});
  }
  return numbers;
}

std::vector<double> projectedRange(const VolumeScene* scene) {
  // Values fall to 0 at the rim of the data, which a logarithmic map cannot follow.
  constexpr double rimShare = 0.05;
  std::vector<double> values = scene ? scene->projection() : std::vector<double>{};
  if (values.empty()) {
    return {};
  }
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  std::vector<double> range{*least, *greatest};
  values.erase(std::remove_if(values.begin(), values.end(), [](double value) { return value <= 0; }),
               values.end());
  range.push_back(quantile(std::move(values), rimShare));
  return range;
}

}  // namespace sph
