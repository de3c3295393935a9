#include "Core/Looks/WholeRun.h"

#include "Core/Looks/Exposure.h"

namespace sph {
namespace {

constexpr double mostGrowth = 4;         // of the view's width, beyond which gas or rock would be a speck
constexpr double mostBrightening = 1e5;  // from step to step, beyond which a core may saturate
constexpr double roomOfLinear = 3;       // a linear scale may start at 0, and is then followed this far down

double magnitudeOf(const Look& look) {
  return std::max(-look.values.front(), look.values.back());
}

/// Its low end is black, so the faintest step's greatest value lies at least a third of the way up.
Range logarithmicRange(const std::vector<Look>& looks) {
  Range tops, range;
  for (const Look& look : looks) {
    if (const double top = look.values.back(); top > 0) {
      tops.include(top);
      range.include(look.values.front() > 0 ? look.values.front() : top / roomOfLinear);
    }
  }
  range.high = std::min(tops.high, mostBrightening * tops.low);
  range.low = std::min(range.low, tops.low / std::sqrt(range.high / tops.low));
  return range;
}

double extinctionAt(const Look& look, double value) {
  const std::vector<double>& values = look.values;
  const auto after = std::upper_bound(values.begin() + 1, values.end() - 1, value) - values.begin();
  const double share =
      std::clamp((value - values[after - 1]) / (values[after] - values[after - 1]), 0.0, 1.0);
  const double opacity = (1 - share) * look.opacities[after - 1] + share * look.opacities[after];
  return -std::log1p(-opacity) / look.unitDistance;
}

}  // namespace

Subject subjectThroughout(Subject shown, const std::vector<Subject>& others) {
  const Box own = shown.box();
  double widest = length(own.size());
  const double limit = mostGrowth * widest;
  for (const Subject& other : shown.bulk.empty() ? std::vector<Subject>{} : others) {
    if (other.bulk.empty()) {
      continue;
    }
    const bool liquid = shown.matter == Matter::Liquid && other.matter == Matter::Liquid;
    Box both = other.box();
    // A block at rest does not show which way is up, nor along which the tank is longer.
    if (liquid && length(both.size()) > widest) {
      widest = length(both.size());
      shown.facing = other.facing;
      shown.oblique = other.oblique;
    }
    both.include(own);
    if (liquid || length(both.size()) < limit) {
      shown.bulk.insert(shown.bulk.end(), other.bulk.begin(), other.bulk.end());
    }
    // Many clouds start with one density.
    if (other.matter == Matter::Gas) {
      shown.matter = Matter::Gas;
      shown.endsAtHalfWeight = false;
    }
  }
  return shown;
}

Look lookThroughout(std::vector<Look> looks, BlendMode mode) {
  looks.erase(
      std::remove_if(looks.begin(), looks.end(), [](const Look& look) { return look.values.empty(); }),
      looks.end());
  if (looks.empty()) {
    return {};
  }
  Look strongest = *std::max_element(looks.begin(), looks.end(), [](const Look& a, const Look& b) {
    return magnitudeOf(a) < magnitudeOf(b);
  });
  if (looks.size() == 1 || strongest.kind == ColourScale::Kind::Diverging) {
    return strongest;
  }
  ColourScale scale{strongest.kind, {}};
  for (const Look& look : looks) {
    scale.range.include(look.values.front());
    scale.range.include(look.values.back());
  }
  scale.range = scale.kind == ColourScale::Kind::Logarithmic ? logarithmicRange(looks) : scale.range;
  if (!(strongest.unitDistance > 0)) {
    return flatLook(scale, mode);
  }
  std::vector<double> extinctions;
  for (const double value : scale.nodes()) {
    double sum = 0;
    for (const Look& look : looks) {
      sum += look.unitDistance > 0 ? extinctionAt(look, value) : 0;
    }
    extinctions.push_back(sum / static_cast<double>(looks.size()));
  }
  return compositeLook(scale, extinctions);
}

}  // namespace sph
