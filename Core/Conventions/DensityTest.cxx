#include "Core/Conventions/DensityTest.h"

#include <set>

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// Differences below this are those of single precision.
constexpr double roundingMismatch = 1e-7;

double deviation(std::vector<double> values, double expected, double share) {
  for (double& value : values) {
    const double relative = std::abs(value / expected - 1);
    value = std::isfinite(relative) ? relative : infinity;
  }
  return quantile(std::move(values), share);
}

}  // namespace

double DensityTest::Probe::sum(const Candidate& candidate) const {
  const double radius = candidate.factor * particle.radius;
  double total = 0;
  for (const Neighbour& neighbour : neighbours) {
    if (neighbour.distance >= radius) {
      break;
    }
    total += neighbour.mass * (*candidate.kernel)(neighbour.distance / radius);
  }
  return total * candidate.kernel->scaleIn(dimensions) / volumeOfCube(radius, dimensions);
}

DensityTest::DensityTest(const Neighbours& neighbours, const Particles& sample, double reach, bool withMass,
                         const std::optional<Box>& periodicBox) {
  for (std::vector<Neighbour>& found : neighbours.around(sample, reach, withMass, periodicBox)) {
    probes_.push_back({sample[probes_.size()], std::move(found), neighbours.dimensions()});
  }
}

double DensityTest::neighbourCount(double factor) const {
  std::vector<double> counts;
  counts.reserve(probes_.size());
  for (const Probe& probe : probes_) {
    counts.push_back(std::count_if(
        probe.neighbours.begin(), probe.neighbours.end(),
        [&](const Neighbour& other) { return other.distance < factor * probe.particle.radius; }));
  }
  return quantile(counts, 0.5);
}

DensityTest::Agreement DensityTest::agreement(const Candidate& candidate, double share, Scale scale) const {
  std::vector<double> ratios;
  ratios.reserve(probes_.size());
  for (const Probe& probe : probes_) {
    ratios.push_back(probe.sum(candidate) / probe.particle.density);
  }
  if (scale == Scale::Fixed) {
    return {std::max(deviation(ratios, 1, share), roundingMismatch), 1};
  }
  // The narrowest range that holds the share. A few ratios could lie close by chance.
  constexpr std::size_t fewest = 8;
  const std::size_t held =
      std::max(fewest, static_cast<std::size_t>(share * static_cast<double>(ratios.size())));
  ratios = positive(ratios);
  std::sort(ratios.begin(), ratios.end());
  Agreement best;
  for (std::size_t first = 0; first + held <= ratios.size(); ++first) {
    const double middle = (ratios[first] + ratios[first + held - 1]) / 2;
    if (const double mismatch = std::max(1 - ratios[first] / middle, roundingMismatch);
        mismatch < best.mismatch) {
      best = {mismatch, middle};
    }
  }
  return best;
}

bool DensityTest::isSharp(const Candidate& candidate, double share, Scale scale, double margin) const {
  const auto mismatch = [&](double change) {
    return agreement({candidate.kernel, change * candidate.factor}, share, scale).mismatch;
  };
  return std::min(mismatch(aside), mismatch(1 / aside)) > margin * mismatch(1);
}

int DensityTest::levelsMatched(const Candidate& candidate, const Agreement& agreement) const {
  const double tolerance = 2 * agreement.mismatch;
  std::vector<double> matched;
  for (const Probe& probe : probes_) {
    if (std::abs(probe.sum(candidate) / probe.particle.density / agreement.ratio - 1) <= tolerance) {
      matched.push_back(probe.particle.density);
    }
  }
  std::sort(matched.begin(), matched.end());
  int levels = 0;
  double last = 0;
  for (const double density : matched) {
    if (density > last * (1 + 3 * tolerance)) {
      ++levels;
      last = density;
    }
  }
  return levels;
}

bool DensityTest::meetsCopies() const {
  return std::any_of(probes_.begin(), probes_.end(), [](const Probe& probe) {
    return probe.neighbours.size() > 1 && probe.neighbours[1].distance == 0 &&
           probe.neighbours.back().distance > 0;
  });
}

bool looksSummed(const Particles& sample) {
  constexpr std::size_t mostAssigned = 3;
  const std::vector<double> densities = positive(valuesOf(sample, &Particle::density));
  return std::set(densities.begin(), densities.end()).size() > mostAssigned;
}

double scatter(const std::vector<double>& values) {
  return deviation(values, quantile(values, 0.5), 0.5);
}

}  // namespace sph
