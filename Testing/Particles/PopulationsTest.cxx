#include "Core/Conventions/Filling.h"
#include "Core/Tables/BuiltInKernels.h"
#include "Testing/Particles/Preparing.h"

namespace sph {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Particles of which a file stores only some numbers.
struct Matter {
  Particles particles;
  std::vector<double> types{};

  Matter operator+(Matter other) const {
    other.particles.insert(other.particles.begin(), particles.begin(), particles.end());
    other.types.insert(other.types.begin(), types.begin(), types.end());
    return other;
  }
  Matter ofType(double type) const { return {particles, std::vector(particles.size(), type)}; }
  ParticleBlock storing(Stored stored) const {
    ParticleBlock block = ParticleSet(particles).blocks()[0];
    block.radius = stored.length ? block.radius : Numbers(missing);
    block.mass = stored.mass ? block.mass : Numbers(missing);
    block.density = stored.density ? block.density : Numbers(missing);
    block.population = types.empty() ? Numbers(missing) : Numbers(types);
    return block;
  }
};

Matter liquid(int side, double spacing, double density, const Vector& corner, Random& random,
              double jitter = 0.03, double noise = 0) {
  Matter matter;
  for (const Vector& point : lattice(side, side, side, spacing, corner)) {
    matter.particles.push_back({point + jitter * spacing * random.normalVector(), 1.2 * spacing,
                                density * std::pow(spacing, 3), density * (1 + noise * random.normal())});
  }
  return matter;
}

/// Gives it the densities that Wendland's C2 sums with a support of 2 h.
Matter summed(Matter matter) {
  for (Particle& one : matter.particles) {
    one.density = 0;
    for (const Particle& other : matter.particles) {
      const double support = 2 * one.radius, q = length(other.position - one.position) / support,
                   rest = 1 - q;
      if (q < 1) {
        one.density += other.mass * 21 / (2 * pi * std::pow(support, 3)) * std::pow(rest, 4) * (1 + 4 * q);
      }
    }
  }
  return matter;
}

Matter gas(int count, double size, double mass, int seed) {
  Matter matter;
  for (const Vector& point : cloud(count, seed)) {
    matter.particles.push_back(
        {size * point, size * 3.5 * std::exp(dot(point, point) / 8) / std::cbrt(count), mass});
  }
  return summed(matter);
}

class Populations : public FoundConventions {
protected:
  /// The sum of m W, at every 50th of some particles, over those particles.
  static std::vector<double> fieldOf(const PreparedParticles& source, std::size_t first, std::size_t count) {
    const Particles all = source.particles().copy();
    std::vector<double> field;
    for (std::size_t i = first; i < first + count; i += 50) {
      double& sum = field.emplace_back();
      for (std::size_t j = first; j < first + count; ++j) {
        if (const double q = length(all[j].position - all[i].position) / all[j].radius; q < 1) {
          sum += all[j].mass * (*source.conventions().choice.kernel)(q) / std::pow(all[j].radius, 3);
        }
      }
    }
    return field;
  }

  void expectEachAsAlone(const Matter& one, const Matter& other, Stored stored, double tolerance) {
    const PreparedParticles mixture = prepared({(one + other).storing(stored)});
    std::size_t first = 0;
    for (const Matter& own : {one, other}) {
      const std::size_t count = own.particles.size();
      const std::vector<double> alone = fieldOf(prepared({own.storing(stored)}), 0, count),
                                mixed = fieldOf(mixture, first, count);
      for (std::size_t i = 0; i < alone.size(); ++i) {
        ASSERT_NEAR(mixed[i] / alone[i], 1, tolerance) << "stored " << stored.bits() << ", from " << first;
      }
      first += count;
    }
  }
};

TEST_F(Populations, OfAMixtureOfLiquidsHaveTheFieldsThatTheyHaveAlone) {
  for (int seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const double spacing = std::exp(3 * random.normal()),
                 coarser = seed % 2 == 0 ? 1 : 1.3 + random.uniform();
    const double lighter = std::array{1.2, 800.0, 13'500.0}[seed % 3];
    const double noise = seed == 0 ? 1e-3 : 0;  // with it, a radius is sought, which is slow
    const int side = 10 + static_cast<int>(random.below(3));
    const Matter water = liquid(side, spacing, 1000, {}, random, 0.03, noise);
    const Matter air = liquid(11, coarser * spacing, lighter, {0, 0, side * spacing}, random, 0.03, noise);
    for (const Stored stored :
         {Stored{false, false, true}, {true, false, true}, {false, true, false}, {false, true, true}}) {
      expectEachAsAlone(water, air, stored, 0.03);
    }
  }
}

TEST_F(Populations, OfTypesThatPervadeEachOtherHaveTheFieldsThatTheyHaveAlone) {
  for (int seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Matter air = gas(800, 1, 1, seed).ofType(1);
    const Matter dust = gas(400, 0.3 + random.uniform(), 0.01, seed + 10).ofType(7);
    for (const Stored stored :
         {Stored{}, {false, true, false}, {false, false, true}, {true, false, true}, {true, true, true}}) {
      expectEachAsAlone(air, dust, stored, 1e-6);
    }
    const Matter grid = liquid(9, 1, 1, {}, random).ofType(0),
                 between = liquid(9, 1, 1, {0.5, 0.5, 0.5}, random).ofType(1);
    expectEachAsAlone(grid, between, {false, false, true}, 1e-6);
  }
}

TEST_F(Populations, ThatShareTheirRoomHaveOneVolume) {
  Random random(3);
  Matter wall = liquid(12, 0.1, 1000, {}, random), emulsion = wall;
  for (const Particle& particle : wall.particles) {
    wall.types.push_back(particle.position.z < 0.05 ? 0 : 3);
    emulsion.types.push_back(static_cast<double>(random.below(2)));
  }
  for (const Matter& matter : {wall, emulsion}) {
    for (const Particle& particle : prepared({matter.storing({false, false, true})}).particles().copy()) {
      ASSERT_NEAR(particle.mass, 1, 0.02);
    }
  }
}

TEST_F(Populations, OfOneDensityAndTwoResolutionsHaveTwoMasses) {
  Random random(7);
  for (const double spacing : {0.1, 0.4}) {
    const Matter zones =
        liquid(18, spacing, 1000, {}, random) + liquid(9, 0.2, 1000, {17.5 * spacing + 0.1, 0, 0}, random);
    for (const Stored stored : {Stored{false, false, true}, {true, false, true}}) {
      const ParticleSet particles = prepared({zones.storing(stored)}).particles();
      EXPECT_NEAR(particles[(9 * 18 + 9) * 18 + 9].mass / std::pow(spacing, 3), 1000, 100);
      EXPECT_NEAR(particles[18 * 18 * 18 + (4 * 9 + 4) * 9 + 4].mass, 8, 0.8);
    }
  }
}

TEST_F(Populations, AreNotTheLayersWhereASummedDensityFalls) {
  Random random(8);
  Matter water = liquid(12, 0.1, 1000, {}, random).ofType(1);
  for (Particle& particle : water.particles) {
    particle.density = particle.position.z < 0.05 ? 700 : 1000;
  }
  const Matter floor = liquid(12, 0.1, 1000, {0, 0, -1.2}, random).ofType(2);
  const PreparedParticles source = prepared({(water + floor).storing({false, false, true})});
  ASSERT_EQ(source.conventions().estimates.size(), 2U);
  EXPECT_FALSE(source.conventions().estimates.begin()->second.kind.isPhase());
}

TEST_F(Populations, TooRareToBeSampledGetNoMassOfAnother) {
  Random random(4);
  Matter water = liquid(24, 0.1, 1000, {}, random);
  water.particles[5000].density = 1.2;
  EXPECT_NEAR(prepared({water.storing({false, false, true})}).particles()[5000].mass, 1.2e-3, 1e-4);
}

TEST_F(Populations, OfGasAndDustWithoutTypesProveTheirKernel) {
  const KernelChoice choice =
      prepared({(gas(700, 1, 1, 1) + gas(600, 1, 0.1, 2)).storing({true, true, true})}).conventions().choice;
  EXPECT_EQ(choice.kernel->name(), "Wendland C2");
  EXPECT_FALSE(choice.guessed);
}

TEST_F(Populations, AreJudgedWithoutTheirCopies) {
  const Matter cloud = gas(700, 1, 1, 1);
  const PreparedParticles doubled = prepared({(cloud + cloud).storing({true, true, true})});
  EXPECT_EQ(doubled.conventions().choice.kernel->name(), "Wendland C2");
  EXPECT_THAT(doubled.doubts(), testing::ElementsAre(HasSubstr("ghost copies")));

  Random random(5);
  const Matter water = liquid(10, 0.1, 1000, {}, random);
  const Matter ghosts{{water.particles.begin(), water.particles.begin() + 700}};
  const Stored stored{false, false, true};
  ParticleBlock ofGhosts = ghosts.storing(stored);
  ofGhosts.key.block = 1;
  const Particle alone = prepared({water.storing(stored)}).particles()[0];
  for (const PreparedParticles& source :
       {prepared({(water + ghosts).storing(stored)}), prepared({water.storing(stored), ofGhosts})}) {
    for (const std::size_t index : {0, 1500}) {
      EXPECT_EQ(source.particles()[index].radius, alone.radius);
      EXPECT_EQ(source.particles()[index].mass, alone.mass);
    }
    EXPECT_THAT(source.doubts(), Contains(HasSubstr("ghost copies")));
  }
}

TEST_F(Populations, OnALatticeProveAKernelOnlyByTheirSurface) {
  Random random(6);
  for (const double h : {0.11, 0.15}) {
    Matter water = liquid(16, 0.1, 1000, {}, random, 0);
    for (Particle& particle : water.particles) {
      particle.radius = h;
      particle.density = 1010 - 0.5 * particle.position.z;
    }
    for (const Stored stored : {Stored{false, true, true}, {false, false, true}, {true, true, true}}) {
      EXPECT_TRUE(prepared({water.storing(stored)}).conventions().guessed()) << h << ' ' << stored.bits();
    }
  }
  const PreparedParticles proven =
      prepared({summed(liquid(10, 0.1, 1000, {}, random, 0)).storing({false, false, true})});
  EXPECT_FALSE(proven.conventions().guessed());
  EXPECT_EQ(proven.conventions().choice.kernel->name(), "Wendland C2");
  EXPECT_NEAR(proven.particles()[0].radius, 0.24, 1e-3);
}

TEST(FaintGiants, AreLeftOutOnlyWhileTheyAddLessThanTheTolerance) {
  // The cubic spline peaks at 8 / pi.
  const auto withPeak = [](double radius, double peak) {
    return Particle{{}, radius, peak * std::pow(radius, 3) * pi / 8, 1};
  };
  const Particles usual(9, withPeak(1, 1e-9));
  Particles all = usual;
  all.insert(all.end(), {withPeak(100, 0.3), withPeak(1000, 1e-8), withPeak(50, 1e-5)});
  all.insert(all.end(), 10, withPeak(20, 2e-4));
  const Particles kept = withoutFaintGiants(all, usual, builtInKernel("Cubic Spline"), 3, 1e-3, {}).copy();
  ASSERT_EQ(kept.size(), 20U);
  EXPECT_EQ(kept[9].radius, 100);
  EXPECT_EQ(kept[10].radius, 20);
}

}  // namespace
}  // namespace sph
