#include "Core/Depth/RayMixer.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sph {
namespace {

/// A passage is in doubt if the order of the volumes within it could change a colour by more.
constexpr float tolerance = 0.01F;
/// Even shares say nothing of each volume's own change of colour, so this much of a doubt always stays.
constexpr float leastUnevenness = 1.0F / 6;
/// A smaller gain in opacity, or less light than this, is lost in the rounding of the colours.
constexpr float leastGain = 1e-5F, leastLight = 1e-4F;

using Colour = Eigen::Array4f;

Colour colourOf(const Rgba& rgba) {
  return Colour::Map(rgba.data());
}

}  // namespace

void RayMixer::mix(const StoppedRay& ray) {
  ray_ = ray;
  passages_.resize(ray.stops);
  opticalDepths_.resize(ray.stops * volumes_);
  for (std::size_t stop = 0; stop < ray.stops; ++stop) {
    findPassage(stop);
  }
  doubts_.clear();
  float through = 1;
  for (std::size_t stop = 0; stop < ray.stops; ++stop) {
    const float doubt = passages_[stop].doubt *= through;
    if (doubt > tolerance && doubt * unevennessOf(stop) > tolerance) {
      doubts_.push_back({stop > 0 ? ray.depths[stop - 1] : 0, ray.depths[stop]});
    }
    through *= 1 - passages_[stop].colour[3];
  }
}

/// A doubt grows as the square of a passage's length.
float RayMixer::piecesNeeded(std::size_t stop) const {
  return std::sqrt(passages_[stop].doubt / tolerance);
}

/// Each volume colours the passage by its share of the optical depth.
inline void RayMixer::findPassage(std::size_t stop) {
  Colour hue = Colour::Zero();
  float doubt = 0, depth = 0, through = 1;
  for (std::size_t i = stop * volumes_; i < (stop + 1) * volumes_; ++i) {
    const Colour before = stop > 0 ? colourOf(ray_.colours[i - volumes_]) : Colour::Zero();
    const Colour added = colourOf(ray_.colours[i]) - before;
    opticalDepths_[i] = 0;
    if (!(added[3] > leastGain && 1 - before[3] > leastLight)) {
      continue;
    }
    const float alpha = std::min(added[3] / (1 - before[3]), 1.0F);
    // This is -log(1 - alpha) within 1 % up to an alpha of 0.3, and a thicker passage is in doubt.
    opticalDepths_[i] = alpha / (1 - alpha / 2);
    depth += opticalDepths_[i];
    const Colour change = (added / added[3]).max(0).min(2) - hue;
    doubt = std::max(doubt, (1 - through) * alpha * change.abs().maxCoeff() / 2);
    hue += opticalDepths_[i] / depth * change;
    through *= 1 - alpha;
  }
  Colour::Map(passages_[stop].colour.data()) = (1 - through) * hue;
  passages_[stop].doubt = doubt;
}

/// The part of a passage's doubt that stays in view of its neighbours. Where a volume's share p changes
/// smoothly, by d from one passage to the next, the error is d / (6 p (1 - p)) of the doubt. This is thrice
/// that.
float RayMixer::unevennessOf(std::size_t stop) const {
  if (stop == 0 || stop + 1 == ray_.stops || passages_[stop - 1].colour[3] == 0 ||
      passages_[stop + 1].colour[3] == 0) {
    return 1;
  }
  const float* own = &opticalDepths_[stop * volumes_];
  const auto thickest = std::max_element(own, own + volumes_) - own;
  const auto shareIn = [&](const float* depths) {
    return depths[thickest] / std::accumulate(depths, depths + volumes_, 0.0F);
  };
  const float share = shareIn(own), scale = 2 * share * (1 - share);
  const float change =
      std::max(std::abs(share - shareIn(own - volumes_)), std::abs(share - shareIn(own + volumes_)));
  return change < scale ? std::max(change / scale, leastUnevenness) : 1;
}

/// The pixel below holds each surface as if all volumes were behind it, and is dimmed by all of them. So a
/// surface adds here what the volumes behind it must not take away.
Rgba RayMixer::overlay(const std::vector<SheetCrossing>& crossings) const {
  Colour sum = Colour::Zero(), ofSurfaces = Colour::Zero();
  float throughVolumes = 1, throughSurfaces = 1;
  auto crossing = crossings.begin();
  for (std::size_t stop = 0; stop < ray_.stops; ++stop) {
    sum += throughVolumes * throughSurfaces * colourOf(passages_[stop].colour);
    throughVolumes *= 1 - passages_[stop].colour[3];
    for (; crossing != crossings.end() && crossing->depth <= ray_.depths[stop]; ++crossing) {
      sum += throughVolumes * throughSurfaces * colourOf(crossing->colour);
      ofSurfaces += throughSurfaces * colourOf(crossing->colour);
      throughSurfaces *= 1 - crossing->colour[3];
    }
  }
  sum -= throughVolumes * ofSurfaces;
  return {sum[0], sum[1], sum[2], 1 - throughVolumes};
}

}  // namespace sph
