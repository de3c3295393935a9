#include "Core/Conventions/Filling.h"

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Field/Sums.h"

namespace sph {

double measureFilling(const ParticleSet& particles, const Particles& sample, const Kernel& kernel,
                      int dimensions, const Ranks& ranks) {
  constexpr std::size_t probeCount = 32;
  Particles probes = firstOf(sample, probeCount);
  const auto before = [](const Particle& probe, double x) { return probe.position.x < x; };
  std::stable_sort(probes.begin(), probes.end(),
                   [&](const Particle& a, const Particle& b) { return before(a, b.position.x); });
  const auto add = [&](std::vector<double>& sums, const Particle& particle) {
    const double radius = particle.radius;
    for (auto probe = std::lower_bound(probes.begin(), probes.end(), particle.position.x - radius, before);
         probe != probes.end() && before(*probe, particle.position.x + radius); ++probe) {
      const Vector offset = probe->position - particle.position;
      if (dot(offset, offset) < radius * radius) {
        sums[probe - probes.begin()] += weightOf(particle, Weighting::Volume) /
                                        volumeOfCube(radius, dimensions) * kernel.scaleIn(dimensions) *
                                        kernel(length(offset) / radius);
      }
    }
  };
  std::vector<double> sums(probes.size());
  for (const std::vector<double>& part : particles.fold(Detail::Matter, sums, add)) {
    std::transform(part.begin(), part.end(), sums.begin(), sums.begin(), std::plus());
  }
  ranks.reduce(sums, Reduction::Sum);
  sums = positive(sums);
  // The sum falls at a surface.
  return sums.empty() ? 1 : roundedToDecade(quantile(sums, 0.75));
}

ParticleSet withoutFaintGiants(const ParticleSet& particles, const Particles& sample, const Kernel& kernel,
                               int dimensions, double tolerance, const Ranks& ranks) {
  // Such a particle costs as much as 64 usual ones.
  constexpr double leastGiant = 4;
  constexpr int octaves = 64;
  const double least = leastGiant * quantile(valuesOf(sample, &Particle::radius), 0.5);
  // A giant's peak is below the tolerance over 2 to this power. Counts do not depend on the order.
  const auto faintnessOf = [&](const Particle& one) {
    const double peak = std::abs(weightOf(one, Weighting::Volume)) / volumeOfCube(one.radius, dimensions) *
                        kernel.scaleIn(dimensions) * kernel(0);
    return peak < tolerance ? static_cast<int>(std::min(std::log2(tolerance / peak), octaves - 1.0)) : -1;
  };
  const Indices giants = particles.find(
      Detail::Matter, [&](const Particle& one) { return one.radius > least && faintnessOf(one) >= 0; });
  std::vector<double> counts(octaves);
  particles.forEachOf(giants, {0, giants.size()}, Detail::Matter,
                      [&](std::size_t, const Particle& one) { ++counts[faintnessOf(one)]; });
  ranks.reduce(counts, Reduction::Sum);
  int kept = octaves - 1;
  for (double share = 0; kept >= 0 && share + std::ldexp(counts[kept], -kept) <= 1; --kept) {
    share += std::ldexp(counts[kept], -kept);
  }
  Indices dropped;
  particles.forEachOf(giants, {0, giants.size()}, Detail::Matter, [&](std::size_t i, const Particle& one) {
    if (faintnessOf(one) > kept) {
      dropped.push_back(giants[i]);
    }
  });
  return particles.without(dropped);
}

}  // namespace sph
