#include <gmock/gmock.h>
#include <hwy/targets.h>

#include "Core/Conventions/Neighbours.h"
#include "Core/Conventions/Spacings.h"
#include "Core/Random.h"

namespace sph {
namespace {

/// Their distances from `centre` span several decades.
Particles clump(int count, const Vector& centre) {
  Random random(count);
  Particles particles(count);
  for (Particle& particle : particles) {
    particle = {centre + std::pow(random.uniform(), 4) * random.normalVector(), 0.3 * random.uniform(),
                random.uniform()};
  }
  return particles;
}

TEST(NeighbourSearch, FindsWhatComparingAllPairsDoesOnEveryInstructionSet) {
  Particles twice = clump(200, {});
  twice.resize(300, twice[0]);
  for (const Particles& particles : {clump(1, {}), clump(20, {}), clump(700, {1e9, -1e9, 0}), twice}) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      std::vector<Nearest> found(particles.size());
      NeighbourSearch(particles).forEachNearest(
          [&](std::size_t i, const Nearest& nearest) { found[i] = nearest; });
      hwy::SetSupportedTargetsForTest(0);
      for (std::size_t i = 0; i < particles.size(); ++i) {
        std::vector<double> expected(Nearest::count, infinity);
        for (const Particle& other : particles) {
          expected.push_back(
              dot(other.position - particles[i].position, other.position - particles[i].position));
        }
        std::sort(expected.begin(), expected.end());
        expected.resize(Nearest::count);
        ASSERT_THAT(found[i].squaredDistances, testing::Pointwise(testing::DoubleEq(), expected));
      }
    }
  }
}

TEST(Neighbours, AroundProbesIncludeTheirPeriodicImages) {
  Particles particles = clump(2000, {});
  for (Particle& particle : particles) {
    for (int axis = 0; axis < 3; ++axis) {
      particle.position[axis] -= std::floor(particle.position[axis]);
    }
  }
  const Particles probes(particles.begin(), particles.begin() + 100);
  const auto found = Neighbours(particles, 3, {}).around(probes, 1.5, true, Box{{}, {1, 1, 1}});
  ASSERT_EQ(found.size(), probes.size());
  for (std::size_t i = 0; i < probes.size(); ++i) {
    double lacking = 0;
    for (const Particle& other : particles) {
      const Vector offset = other.position - probes[i].position;
      const double distance =
          std::hypot(std::remainder(offset.x, 1), std::remainder(offset.y, 1), std::remainder(offset.z, 1));
      lacking += distance < 1.5 * probes[i].radius ? other.mass * (1 + distance) : 0;
    }
    for (const Neighbour& neighbour : found[i]) {
      lacking -= neighbour.mass * (1 + neighbour.distance);
    }
    EXPECT_NEAR(lacking, 0, 1e-9);
  }
}

TEST(Spacings, ReachAcrossTheEdgesOfAPeriodicBox) {
  for (const int dimensions : {2, 3}) {
    Random random(dimensions);
    Particles particles(3000);
    for (Particle& particle : particles) {
      particle.position = {random.uniform(), dimensions == 3 ? random.uniform() : 0, 2 * random.uniform()};
    }
    const std::vector<double> found =
        spacingsOf(particles, dimensions, {}, Box{{}, {1, dimensions == 3 ? 1 : 1e-3, 2}});
    for (std::size_t i = 0; i < particles.size(); i += 15) {
      std::vector<double> distances;
      for (const Particle& other : particles) {
        const Vector offset = other.position - particles[i].position;
        distances.push_back(
            length({std::remainder(offset.x, 1), std::remainder(offset.y, 1), std::remainder(offset.z, 2)}));
      }
      std::nth_element(distances.begin(), distances.begin() + 32, distances.end());
      ASSERT_NEAR(found[i],
                  distances[32] * (dimensions == 3 ? std::cbrt(4 * pi / 3 / 32) : std::sqrt(pi / 32)), 1e-12);
    }
  }
}

TEST(Neighbours, NearestToProbesAmongManyAreThoseOfATreeOfAll) {
  Particles particles = clump(60'000, {});
  particles.resize(60'500, particles[0]);
  Particles probes(particles.begin(), particles.begin() + 1000);
  probes.push_back({{50, 0, 0}});
  std::vector<Vector> points(probes.size());
  std::transform(probes.begin(), probes.end(), points.begin(), std::mem_fn(&Particle::position));
  const std::vector<Nearest> expected = NeighbourSearch(particles).nearestTo(points),
                             found = Neighbours(particles, 3, {}).nearestTo(probes);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    ASSERT_EQ(found[i].squaredDistances, expected[i].squaredDistances) << i;
  }
}

}  // namespace
}  // namespace sph
