#include <gtest/gtest.h>
#include <hwy/highway.h>

#include <numeric>
#include <random>

#include "Core/Columns/Integration.h"
#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Testing/Support/Scenes.h"

// Deposits and fitted shares against the direct sum, which ColumnsTest checks against an independent one.

namespace sph::test {
namespace {

constexpr int side = 80;

/// Along z, with cells of 1 from the origin on.
ColumnRequest square(double tolerance = defaultPixelTolerance) {
  ColumnRequest request;
  request.view.axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  request.view.width = request.view.height = side;
  request.tolerance = tolerance;
  return request;
}

/// As if they were among a million.
Columns crowded(const Particles& particles, const ColumnTables& tables,
                const ColumnRequest& request = square()) {
  ParticleStream stream = streamOf(particles, Ranks());
  stream.total = 1e6;
  return integrateColumns(stream, tables, request).value_or(Columns{});
}

const ColumnTables& spline() {
  static const ColumnTables tables(builtInTable("Cubic Spline")->kernel());
  return tables;
}

/// Over each cell's own value, down to where floats round the rim of a kernel.
double worstError(const std::vector<double>& values, const std::vector<double>& exact) {
  const double floor = 1e-9 * *std::max_element(exact.begin(), exact.end());
  double worst = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    const double error = std::abs(values.at(i) - exact[i]) / std::max(exact[i], floor);
    worst = std::max(worst, std::isnan(error) || (exact[i] == 0 && values[i] != 0) ? 1 : error);
  }
  return worst;
}

double worstError(const Particles& particles, const ColumnTables& tables) {
  return worstError(crowded(particles, tables).values, crowded(particles, tables, square(0)).values);
}

/// Evenly over the picture and beyond it, with `overlap` of them over each cell.
Particles sprinkled(double radius, double overlap, std::mt19937& random) {
  std::uniform_real_distribution<double> place(-2 * radius, side + 2 * radius), size(radius, 2 * radius);
  Particles particles(1 + static_cast<std::size_t>(overlap * std::pow(side / radius + 4, 2) / 7));
  for (Particle& particle : particles) {
    particle = {{place(random), place(random), 0}, size(random)};
  }
  return particles;
}

TEST(CrowdedColumns, StayWithinTheStatedErrorForEveryKernelAndOverlap) {
  std::mt19937 random(1);
  for (const std::string& kernel : builtInKernelNames()) {
    const ColumnTables tables(builtInTable(kernel)->kernel(), kernel.size() % 2 == 0 ? 3 : 2);
    for (const double radius : {1.1, 3.0, 5.5, 13.0}) {
      for (const double overlap : {0.5, 10.0, 100.0}) {
        EXPECT_LT(worstError(sprinkled(radius, overlap, random), tables), 0.01)
            << kernel << radius << " " << overlap;
      }
    }
  }
}

TEST(CrowdedColumns, TakeFewSamplesWhereParticlesOverlap) {
  std::mt19937 random(2);
  const Particles particles = sprinkled(12, 1000, random);
  EXPECT_LT(crowded(particles, spline()).samples, 100 * particles.size());
}

TEST(CrowdedColumns, ShowNoAliasOfALatticeOfParticles) {
  for (int step = 0; step < 40; ++step) {
    const double radius = 5 * std::pow(2, step / 19.0), spacing = radius / (2 + 0.3 * (step % 5));
    Particles particles;
    for (int row = -8; row * spacing < side + 2 * radius; ++row) {
      for (int column = -8; column * spacing < side + 2 * radius; ++column) {
        particles.push_back({{(column + 0.1 * step) * spacing, row * spacing, 0}, radius});
      }
    }
    EXPECT_LT(worstError(particles, spline()), 0.01) << step;
  }
}

TEST(CrowdedColumns, KeepFaintParticlesBesideHeavyOnesAndNothingBetween) {
  std::mt19937 random(3);
  for (int round = 0; round < 60; ++round) {
    Particles particles = sprinkled(0.4 * std::pow(1.07, round), 0.3, random);
    particles.push_back({{40, 40, 0}, particles[0].radius});
    for (Particle& particle : particles) {
      particle.mass = std::pow(0.1, random() % 5);
    }
    EXPECT_LT(worstError(particles, spline()), 0.01) << round;
  }
}

TEST(CrowdedColumns, KeepTheMass) {
  std::mt19937 random(4);
  for (const double radius : {1e-9, 0.5, 2.0, 3.0, 6.0}) {
    // On a floor, so that no cell is doubted.
    Particles particles = sprinkled(40, 300, random);
    for (Particle& particle : particles) {
      particle.mass = 1e6;
    }
    const auto massOf = [&] {
      const std::vector<double> values = crowded(particles, spline()).values;
      return std::accumulate(values.begin(), values.end(), 0.0);
    };
    const double before = massOf();
    std::normal_distribution<double> place(40, 4);
    for (int i = 0; i < 5000; ++i) {
      particles.push_back({{place(random), place(random), 0}, radius, 1e4});
    }
    EXPECT_NEAR((massOf() - before) / 5e7, 1, 3e-5) << radius;
  }
}

TEST(CrowdedColumns, FollowOblongCellsCropsAndWeights) {
  std::mt19937 random(5);
  Particles particles = sprinkled(4, 300, random);
  for (Particle& particle : particles) {
    particle.position.z = std::fmod(100 * particle.position.x, 30);
    particle.value = 2 + std::sin(particle.position.y);
  }
  for (const double height : {0.5, 0.93, 1.08}) {
    std::array<Columns, 2> results;
    for (const bool direct : {false, true}) {
      ColumnRequest request = square(direct ? 0 : defaultPixelTolerance);
      request.view.up = height;
      request.view.crop({{0, 0, 20}, {0, 0, -1}});
      request.weight = ColumnWeight::Mass;
      results[direct ? 1 : 0] = crowded(particles, spline(), request);
    }
    EXPECT_LT(worstError(results[0].values, results[1].values), 0.01) << height;
    EXPECT_LT(worstError(results[0].weights, results[1].weights), 0.01) << height;
  }
}

TEST(CrowdedColumns, AreTheSameOnEveryInstructionSetAndInAnyOrder) {
  std::mt19937 random(6);
  Particles particles;
  for (const double radius : {0.7, 2.8, 8.0}) {
    const Particles more = sprinkled(radius, 30, random);
    particles.insert(particles.end(), more.begin(), more.end());
  }
  const std::vector<double> first = crowded(particles, spline()).values;
  std::shuffle(particles.begin(), particles.end(), random);
  withThreads(5, [&] { EXPECT_EQ(crowded(particles, spline()).values, first); });
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_LT(worstError(crowded(particles, spline()).values, first), 1e-3) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(CrowdedColumns, KeepManyThreadsBusyOnParticlesSortedByCell) {
  Particles particles = clumps(400000, 1).particles;
  const auto cellOf = [](const Particle& one) {
    return std::tuple(std::floor(16 * one.position.x), std::floor(16 * one.position.y),
                      std::floor(16 * one.position.z));
  };
  std::sort(particles.begin(), particles.end(),
            [&](const auto& a, const auto& b) { return cellOf(a) < cellOf(b); });
  ColumnRequest request = square();
  request.view.width = request.view.height = 256;
  request.view.across = request.view.up = 1.0 / 256;
  request.view.origin = {-0.5, -0.5, 0};
  withThreads(64, [&] {
    const Columns columns = crowded(particles, spline(), request);
    RecordProperty("busy", std::to_string(columns.samples / columns.samplesOfBusiestThread));
    EXPECT_GT(columns.samples, 45 * columns.samplesOfBusiestThread);
  });
}

TEST(RepeatedColumns, AreThoseOfAllImagesInOneBoxOfDepth) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> place(0, 30);
  Particles particles, images;
  for (int i = 0; i < 60; ++i) {
    particles.push_back({{place(random), place(random), place(random)}, 2.0 + i % 9});
    for (int shift = 0; shift < 9 * 9 * 9; ++shift) {
      const auto periods = [shift](int digit) { return 30.0 * (shift / digit % 9 - 4); };
      images.push_back(
          {particles[i].position + Vector{periods(1), periods(9), periods(81)}, particles[i].radius});
    }
  }
  for (const double angle : {0.0, 0.4}) {
    ColumnRequest repeated = square(0);
    const Vector along{std::sin(angle), 0, std::cos(angle)}, middle{15, 15, 15};
    repeated.view.axes = {{{along.z, 0, -along.x}, {0, 1, 0}, along}};
    repeated.view.origin = {-20, -33, 0};
    ColumnRequest cropped = repeated;
    cropped.view.crop({middle - 15 / along.z * along, along});
    cropped.view.crop({middle + 15 / along.z * along, -1 * along});
    repeated.periodicBox = Box{{0, 0, 0}, {30, 30, 30}};
    repeated.repeat = true;
    EXPECT_LT(
        worstError(crowded(particles, spline(), repeated).values, crowded(images, spline(), cropped).values),
        1e-3);
  }
}

TEST(RepeatedColumns, RefuseABoxFarSmallerThanTheSupports) {
  ColumnRequest request = square();
  request.periodicBox = Box{{0, 0, 0}, {1e-3, 1e-3, 1e-3}};
  EXPECT_THROW(crowded({{{0, 0, 0}, 5}}, spline(), request), Error);
}

}  // namespace
}  // namespace sph::test
