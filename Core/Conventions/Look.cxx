#include "Core/Conventions/Look.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

constexpr int intervals = 8;
/// The optical depth of the region that the strongest values fill.
constexpr double strongestDepth = 3;
constexpr double greatestOpacity = 0.95;

double volumeOf(const Particle& particle, double filling) {
  return std::min(std::abs(particle.mass) / particle.density / filling, std::pow(particle.radius, 3));
}

/// The nodes of a look, evenly spaced on its scale.
Look nodesFor(const std::vector<double>& values, Range range) {
  Look look;
  look.logarithmic = range.low > 0 && quantile(values, 0.99) > 100 * quantile(values, 0.01);
  const double magnitude = std::max(-range.low, range.high);
  if (look.logarithmic) {
    range.low = quantile(values, 0.005);
  } else if (range.high - range.low <= 0.05 * magnitude) {
    // All that a nearly constant field has to show is its fall to 0 at the surface.
    range.include(0);
    range.high = magnitude > 0 ? range.high : 1;
  }
  for (int node = 0; node <= intervals; ++node) {
    const double share = static_cast<double>(node) / intervals;
    look.values.push_back(look.logarithmic ? std::pow(range.low, 1 - share) * std::pow(range.high, share)
                                           : (1 - share) * range.low + share * range.high);
  }
  // Every field fades to 0 at its edge, so 0 has to be clear.
  if (range.low < 0 && range.high > 0) {
    *std::min_element(look.values.begin() + 1, look.values.end() - 1,
                      [](double a, double b) { return std::abs(a) < std::abs(b); }) = 0;
  }
  return look;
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

Look suggestLook(const Survey& survey, double Particle::*member, Range range, BlendMode mode,
                 double unitDistance) {
  const auto& [sample, count, filling] = survey;
  if (sample.empty()) {
    return {};
  }
  Look look = nodesFor(valuesOf(sample, member), range);
  const auto clear = std::min_element(look.values.begin(), look.values.end(),
                                      [](double a, double b) { return std::abs(a) < std::abs(b); }) -
                     look.values.begin();
  const double particlesPerSample = static_cast<double>(count) / static_cast<double>(sample.size());
  for (int node = 0; node <= intervals; ++node) {
    const double strength = static_cast<double>(std::abs(node - clear)) / std::max(clear, intervals - clear);
    if (mode != BlendMode::Composite) {
      look.opacities.push_back(mode == BlendMode::Isosurface ? 1 : std::min(1.0, 3 * strength));
      continue;
    }
    // A node's opacity reaches to the next weaker node, so it counts the particles from there on.
    const int weaker = node > clear ? node - 1 : node < clear ? node + 1 : node;
    double volume = 0;
    for (const Particle& particle : sample) {
      volume += std::abs(particle.*member) >= std::abs(look.values[weaker]) ? volumeOf(particle, filling) : 0;
    }
    const double side = std::max(std::cbrt(volume * particlesPerSample), unitDistance);
    const double depth = strongestDepth * strength * unitDistance / side;
    look.opacities.push_back(std::min(-std::expm1(-depth), greatestOpacity));
  }
  return look;
}

}  // namespace sph
