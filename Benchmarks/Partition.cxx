// Runs the partitioner alone on 10 million particles, and prints its balance and the share of the halos.

#include "Core/Partition/Partition.h"

#include <cstdio>
#include <random>

#include "Core/Partition/Share.h"

namespace {

constexpr std::size_t particleCount = 10'000'000;

/// A unit cube, or a Plummer sphere out to 99 % of its mass. A support is 2.4 spacings, about 58 neighbours.
sph::Particles scene(bool clustered) {
  std::mt19937_64 engine(1);
  std::uniform_real_distribution<> uniform;
  std::normal_distribution<> normal;
  sph::Particles particles(particleCount);
  for (sph::Particle& particle : particles) {
    particle.position = {uniform(engine), uniform(engine), uniform(engine)};
    if (clustered) {
      const double distance = 1 / std::sqrt(std::pow(0.99 * uniform(engine), -2.0 / 3) - 1);
      particle.position = distance * sph::unit({normal(engine), normal(engine), normal(engine)});
      particle.density = 3 / (4 * sph::pi * 0.99) * std::pow(1 + distance * distance, -2.5);
    }
    particle.radius = 2.4 / std::cbrt(particle.density * particleCount);
  }
  return particles;
}

void report(const char* name, sph::Particles& particles, int boxes) {
  sph::Box bounds;
  for (const sph::Particle& particle : particles) {
    bounds.include(particle.position, particle.radius);
  }
  const sph::Partition partition(particles, {bounds}, boxes, {});
  std::vector<double> owned(boxes), held(boxes);
  std::vector<int> near;
  for (const sph::Particle& particle : particles) {
    ++owned[partition.ownerOf(particle.position)];
    partition.findNear(particle.position, sph::haloReach * particle.radius, near);
    for (const int box : near) {
      ++held[box];
    }
  }
  const double total = std::accumulate(held.begin(), held.end(), 0.0);
  std::printf("| %s | %d | %.3f | %.3f | %.1f %% |\n", name, boxes,
              *std::max_element(owned.begin(), owned.end()) * boxes / particleCount,
              *std::max_element(held.begin(), held.end()) * boxes / total, 100 * (1 - particleCount / total));
}

}  // namespace

int main() {
  std::puts("| Particles | Boxes | Owned, most over mean | With halo, most over mean | Halo's share |");
  for (const bool clustered : {false, true}) {
    sph::Particles particles = scene(clustered);
    for (const int boxes : {8, 64, 512}) {
      report(clustered ? "Plummer sphere" : "Uniform cube", particles, boxes);
    }
  }
}
