#include "Core/Conventions/Look.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// The optical depth of the region that the strongest values fill.
constexpr double strongestDepth = 3;
constexpr double greatestOpacity = 0.95;

double volumeOf(const Particle& particle, double filling) {
  return std::min(std::abs(particle.mass) / particle.density / filling, std::pow(particle.radius, 3));
}

/// A scale for all values but the outliers.
ColourScale scaleFor(const std::vector<double>& values, Range range) {
  range = withoutOutliers(values, range);
  if (const std::optional<ColourScale> diverging = divergingScale(values, range)) {
    return *diverging;
  }
  if (range.low > 0 && quantile(values, 0.99) > 100 * quantile(values, 0.01)) {
    return {ColourScale::Kind::Logarithmic, {quantile(values, 0.005), range.high}};
  }
  const double magnitude = std::max(-range.low, range.high);
  if (range.high - range.low <= 0.05 * magnitude) {
    // All that a nearly constant field has to show is its fall to 0 at the surface.
    range.include(0);
    range.high = magnitude > 0 ? range.high : 1;
  }
  return {ColourScale::Kind::Linear, range};
}

bool nearerZero(double a, double b) {
  return std::abs(a) < std::abs(b);
}

}  // namespace

double suggestUnitDistance(const Survey& survey) {
  const auto& [sample, count, filling] = survey;
  std::vector<double> volumes;
  for (const Particle& particle : sample) {
    volumes.push_back(volumeOf(particle, filling));
  }
  const double side = std::cbrt(quantile(volumes, 0.5) * static_cast<double>(count));
  return side > 0 ? side / 4 : 1;
}

double sideFilled(const Survey& survey, double Particle::*member, double magnitude) {
  const auto& [sample, count, filling] = survey;
  double volume = 0;
  for (const Particle& particle : sample) {
    volume += std::abs(particle.*member) >= magnitude ? volumeOf(particle, filling) : 0;
  }
  return std::cbrt(volume * static_cast<double>(count) / static_cast<double>(sample.size()));
}

std::vector<double> strengthsOf(const std::vector<double>& values) {
  const auto clear = std::min_element(values.begin(), values.end(), nearerZero);
  const auto farthest = static_cast<double>(std::max(clear - values.begin(), values.end() - 1 - clear));
  std::vector<double> strengths;
  for (auto value = values.begin(); value != values.end(); ++value) {
    strengths.push_back(static_cast<double>(std::abs(value - clear)) / farthest);
  }
  return strengths;
}

Look flatLook(const ColourScale& scale, BlendMode mode) {
  const bool fades = scale.kind != ColourScale::Kind::Diverging &&
                     (mode == BlendMode::MaximumIntensity || mode == BlendMode::ColumnIntegral);
  Look look{scale.kind, scale.nodes(), {}};
  for (const double strength : strengthsOf(look.values)) {
    look.opacities.push_back(fades ? std::min(1.0, 3 * strength) : 1);
  }
  return look;
}

Look suggestLook(const Survey& survey, double Particle::*member, Range range, BlendMode mode,
                 double unitDistance) {
  if (survey.sample.empty()) {
    return {};
  }
  Look look = flatLook(scaleFor(valuesOf(survey.sample, member), range), mode);
  if (mode != BlendMode::Composite) {
    return look;
  }
  // Every field fades to 0 at its edge, so 0 has to be clear.
  if (look.values.front() < 0 && look.values.back() > 0) {
    *std::min_element(look.values.begin() + 1, look.values.end() - 1, nearerZero) = 0;
  }
  const std::vector<double> strengths = strengthsOf(look.values);
  for (std::size_t node = 0; node < strengths.size(); ++node) {
    // A node's opacity reaches to the next weaker node, so it counts the particles from there on.
    const std::size_t weaker = strengths[node] == 0 ? node : look.values[node] > 0 ? node - 1 : node + 1;
    const double side = std::max(sideFilled(survey, member, std::abs(look.values[weaker])), unitDistance);
    const double depth = strongestDepth * strengths[node] * unitDistance / side;
    look.opacities[node] = std::min(-std::expm1(-depth), greatestOpacity);
  }
  return look;
}

}  // namespace sph
