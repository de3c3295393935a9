#include "Core/Conventions/DensityTest.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// Bounds the time of a test where particles have thousands of neighbours.
constexpr std::size_t neighbourBudget = 200'000;

double deviation(std::vector<double> values, double expected, double share) {
  for (double& value : values) {
    const double relative = std::abs(value / expected - 1);
    value = std::isfinite(relative) ? relative : infinity;
  }
  return quantile(std::move(values), share);
}

}  // namespace

double DensityTest::Probe::sum(const Candidate& candidate) const {
  const double radius = candidate.factor * length;
  double total = 0;
  for (const Neighbour& neighbour : neighbours) {
    if (neighbour.distance >= radius) {
      break;
    }
    total += neighbour.mass * (*candidate.kernel)(neighbour.distance / radius);
  }
  return total / radius / radius / radius;
}

DensityTest::DensityTest(const Neighbours& neighbours, const Particles& sample,
                         const std::function<double(const Particle&)>& length, double reach, bool withMass)
    : withMass_(withMass) {
  std::size_t found = 0;
  for (auto particle = sample.begin(); particle != sample.end() && found < neighbourBudget; ++particle) {
    const double ownLength = length(*particle);
    probes_.push_back(
        {*particle, ownLength, neighbours.within(particle->position, reach * ownLength, withMass)});
    found += probes_.back().neighbours.size();
  }
}

double DensityTest::neighbourCount(double factor) const {
  std::vector<double> counts;
  counts.reserve(probes_.size());
  for (const Probe& probe : probes_) {
    counts.push_back(
        std::count_if(probe.neighbours.begin(), probe.neighbours.end(),
                      [&](const Neighbour& other) { return other.distance < factor * probe.length; }));
  }
  return quantile(counts, 0.5);
}

double DensityTest::mismatch(const Candidate& candidate, double share) const {
  std::vector<double> ratios;
  ratios.reserve(probes_.size());
  for (const Probe& probe : probes_) {
    ratios.push_back(probe.sum(candidate) / probe.particle.density);
  }
  return deviation(ratios, withMass_ ? 1 : quantile(ratios, 0.5), share);
}

double scatter(const std::vector<double>& values) {
  return deviation(values, quantile(values, 0.5), 0.5);
}

}  // namespace sph
