#include <gmock/gmock.h>

#include "Core/Error.h"
#include "Core/Partition/Share.h"
#include "Testing/Particles/Preparing.h"

namespace sph {
namespace {

TEST_F(FoundConventions, ProveTheKernelThatSummedTheDensity) {
  const std::vector<Vector> points = cloud(1500);
  constexpr double radius = 0.7;
  std::vector<double> densities;
  for (const Vector& point : points) {
    double& density = densities.emplace_back();
    for (const Vector& other : points) {
      const double q = std::min(length(other - point) / radius, 1.0);
      density += 21 / (2 * pi * std::pow(radius, 3)) * std::pow(1 - q, 4) * (1 + 4 * q);
    }
  }
  ParticleBlock block = blockAt(points);
  block.radius = Numbers(radius / 2);
  block.mass = Numbers(1);
  block.density = Numbers(densities);
  const PreparedParticles result = prepared({block});
  EXPECT_EQ(result.conventions().choice.kernel->name(), "Wendland C2");
  EXPECT_EQ(result.particles()[0].radius, radius);
  EXPECT_THAT(result.doubts(), testing::IsEmpty());
}

TEST_F(FoundConventions, GiveEachPopulationItsOwnLength) {
  const std::vector<Vector> water = lattice(12, 12, 12, 0.1), wall = lattice(10, 10, 10, 0.05, {2, 0, 0});
  const ParticleSet particles = prepared({blockAt(wall, 1), blockAt(water, 2)}).particles();
  EXPECT_NEAR(particles[0].radius, 2 * 1.2 * 0.05, 0.005);
  EXPECT_NEAR(particles[wall.size()].radius, 2 * 1.2 * 0.1, 0.01);
  EXPECT_NE(particles.blocks()[0].population[0], particles.blocks()[1].population[0]);
  EXPECT_FALSE(particles.blocks()[1].radius.isArray());
}

TEST_F(FoundConventions, TellAPlaneFromALine) {
  const std::vector<Vector> sheet = lattice(30, 1, 30, 0.1), line = lattice(50, 1, 1, 0.1);
  const PreparedParticles flat = prepared({blockAt(sheet)});
  ASSERT_EQ(flat.dimensions(), 2);
  EXPECT_EQ(flat.plane()->normal.y, 1);
  EXPECT_THROW(prepared({blockAt(line)}), Error);
}

TEST_F(FoundConventions, SearchForNeighboursAgainOnlyOnceAParticleHasMoved) {
  std::vector<Vector> points = cloud(1000);
  ParticleBlock block = blockAt(points);
  std::vector<double> gappy(points.size(), 1.0);
  gappy[0] = missing;
  block.attributes = {{"gappy", {Numbers(gappy)}}};
  std::vector<double> distances(points.size());
  std::transform(points.begin(), points.end(), distances.begin(),
                 [&](const Vector& one) { return length(one - points[1]); });
  std::sort(distances.begin(), distances.end());
  const double radius = 2 * 1.2 * distances[32] * std::cbrt(4 * pi / 3 / 32);

  EXPECT_NEAR(prepared({block}).particles()[1].radius, radius, 1e-12);
  EXPECT_NEAR(prepared({block}, {"gappy", 0, ""}).particles()[0].radius, radius, 1e-12);
  EXPECT_EQ(spacings.begin()->second.timesMade(), 1);
  points[500].x += 1e-9;
  prepared({block});
  EXPECT_EQ(spacings.begin()->second.timesMade(), 2);
}

TEST_F(FoundConventions, SayThatAMissingMassIsOne) {
  const std::vector<Vector> points = cloud(300);
  ParticleBlock block = blockAt(points);
  block.radius = Numbers(0.4);
  const auto saysSo = testing::Contains(testing::HasSubstr("each mass is 1"));
  EXPECT_THAT(prepared({block}).doubts(), saysSo);
  EXPECT_EQ(prepared({block}).particles()[0].mass, 1);
  block.mass = Numbers(1);
  EXPECT_THAT(prepared({block}).doubts(), testing::Not(saysSo));
}

TEST(KeptPartition, ServesForOtherValuesButNotForOtherSupports) {
  Particles particles(10);
  Cached<Partition> kept;
  const auto timesMade = [&] {
    const Share share(particles, Box{{}, {}}.grown(2), {}, {}, 3, &kept);
    return kept.timesMade();
  };
  EXPECT_EQ(timesMade(), 1);
  particles[3].value = 7;
  EXPECT_EQ(timesMade(), 1);
  particles[3].radius = 2;
  EXPECT_EQ(timesMade(), 2);
}

}  // namespace
}  // namespace sph
