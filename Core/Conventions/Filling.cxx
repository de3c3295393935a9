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

}  // namespace sph
