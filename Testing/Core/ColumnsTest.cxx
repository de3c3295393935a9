#include <gtest/gtest.h>
#include <hwy/highway.h>

#include <numeric>
#include <random>

#include "Core/Columns/ColumnField.h"
#include "Core/Parallel.h"
#include "Core/Tables/KernelTable.h"
#include "Testing/Support/DirectColumn.h"

namespace sph::test {
namespace {

Columns columnsOf(const Stage& stage, double tolerance = defaultPixelTolerance,
                  const Vector& scale = {1, 1, 1}) {
  FrameRequest request = stage.request;
  request.camera = stage.view.camera();
  for (int entry = 0; entry < 12; ++entry) {
    request.camera.dataToEye[entry] *= entry % 4 < 3 ? scale[entry % 4] : 1;
  }
  request.pixelTolerance = tolerance;
  return ColumnField(stage.particles, stage.settings).integrate(request).value_or(Columns{});
}

double greatestOf(const std::vector<double>& values) {
  return *std::max_element(values.begin(), values.end());
}

/// The greatest error in 200 pixels, over the pixel's own value or `floor` times the picture's peak.
double worstError(const Stage& stage, const std::vector<double>& values, double floor,
                  const std::function<double(int, int)>& exact) {
  std::mt19937 random(3);
  const double least = floor * greatestOf(values);
  double worst = 0;
  int lit = 0;
  for (int i = 0; i < 200; ++i) {
    const auto pixel = static_cast<int>(random() % values.size());
    const double expected = exact(pixel % stage.view.size, pixel / stage.view.size);
    const double error = std::abs(values[pixel] - expected) / std::max(std::abs(expected), least);
    worst = std::isnan(error) ? 1 : std::max(worst, error);
    lit += expected != 0 ? 1 : 0;
  }
  EXPECT_GT(lit, 30);
  testing::Test::RecordProperty("error" + std::to_string(lit), std::to_string(worst));
  return worst;
}

double worstError(const Stage& stage, int side, double floor, const Vector& scale = {1, 1, 1}) {
  return worstError(
      stage, columnsOf(stage, defaultPixelTolerance, scale).values, floor,
      [&](int column, int row) { return directColumn(stage, column, row, side, infinity, scale).value; });
}

/// Some particles, whose radii in pixels lie within a factor of 2 of `radius`.
Stage scattered(double radius, bool parallel) {
  constexpr int size = 96;
  std::mt19937 random(5);
  std::uniform_real_distribution<double> uniform(-0.5, 0.5);
  Stage stage;
  stage.particles.resize(static_cast<std::size_t>(20 + 800 / (radius * radius)));
  for (Particle& particle : stage.particles) {
    particle.position = {uniform(random), uniform(random), uniform(random)};
    particle.radius = radius * 1.2 / size * std::pow(4, uniform(random));
  }
  stage.view = {{1.2, 0.8, 1.7}, {}, size, 30, parallel ? 0.6 : 0};
  return stage;
}

TEST(Columns, AreTheMeansOverPixelsForParticlesOfEverySize) {
  for (const bool parallel : {true, false}) {
    EXPECT_LT(worstError(scattered(1.5, parallel), 16, 0.3), 0.01) << parallel;
    for (const double radius : {5, 20, 100}) {
      EXPECT_LT(worstError(scattered(radius, parallel), 8, 0.01), 0.01) << radius << " " << parallel;
    }
  }
}

TEST(Columns, FollowAStretchedActor) {
  for (const bool parallel : {true, false}) {
    EXPECT_LT(worstError(scattered(16, parallel), 8, 0.02, {1.5, 0.4, 1}), 0.01) << parallel;
  }
}

TEST(Columns, AreCutByCrops) {
  for (const bool parallel : {true, false}) {
    for (const double radius : {1.5, 5.0, 40.0}) {
      Stage stage = scattered(radius, parallel);
      stage.request.crops = {
          {{0, 0, 0.2}, {0, 0, -2}}, {{0, 0, -0.3}, {0, 0, 1}}, {{0.1, 0, 0}, {-1, -1, -1}}};
      EXPECT_LT(worstError(stage, 12, radius < 3 ? 0.3 : 0.1), 0.01) << radius << " " << parallel;
    }
  }
}

TEST(Columns, EndAtOpaqueGeometry) {
  for (const bool parallel : {true, false}) {
    for (const double radius : {1.5, 5.0, 40.0}) {
      Stage stage = scattered(radius, parallel);
      stage.view.nearPlane = 0.5;
      // Stripes of a wall through the data, of one in front of them, and of nothing.
      const auto wall = [](int column) { return std::array{2.2, 0.6, 2.0, infinity}[column / 13 % 4]; };
      for (int pixel = 0; pixel < 96 * 96; ++pixel) {
        stage.request.depth.push_back(wall(pixel % 96) < infinity ? stage.view.depthOf(wall(pixel % 96)) : 1);
      }
      const auto exact = [&](int column, int row) {
        return directColumn(stage, column, row, 12, wall(column)).value;
      };
      EXPECT_LT(worstError(stage, columnsOf(stage).values, radius < 3 ? 0.3 : 0.1, exact), 0.01)
          << radius << " " << parallel;
    }
  }
}

TEST(Columns, StartAtAnEyeAmongTheParticles) {
  Stage stage = block(1000, 64);
  stage.view = {{0.1, 0.05, 0.2}, {-1, 0.3, -1}, 64, 80, 0, 0.02};
  EXPECT_LT(worstError(stage, 3, 0.01), 0.005);
}

TEST(Columns, OfManyParticlesStayWithinTheStatedErrorAndWithinTheSupports) {
  // So many get the coarsest lattices. Beside the block, lone droplets have no neighbours to average with.
  Stage stage = block(64 * 64 * 64, 600, 11);
  for (int i = 0; i < 12; ++i) {
    stage.particles.push_back({{-0.75, 0.11 * i - 0.6, 0}, 0.01 + 0.004 * i, i % 2 == 0 ? 1e-3 : 1e-12});
  }
  stage.view = {{0.3, 0.2, 3.2}, {}, 600};
  const Columns fast = columnsOf(stage), direct = columnsOf(stage, 0);
  EXPECT_LT(fast.samples, direct.samples / 4);
  double worst = 0;
  for (std::size_t i = 0; i < fast.values.size(); ++i) {
    if (direct.values[i] > 0) {
      worst = std::max(worst, std::abs(fast.values[i] / direct.values[i] - 1));
    } else {
      ASSERT_EQ(fast.values[i], 0) << i;
    }
  }
  RecordProperty("worst", std::to_string(worst));
  EXPECT_LT(worst, columnErrorAt(defaultPixelTolerance));
  EXPECT_LT(worstError(stage, fast.values, 0.01,
                       [&](int column, int row) { return directColumn(stage, column, row, 2).value; }),
            0.01);
}

TEST(Columns, OfBothSignsTellWhereParticlesAre) {
  Stage stage = scattered(16, false);
  const std::vector<double> positive = columnsOf(stage).values;
  for (std::size_t i = 0; i < stage.particles.size(); ++i) {
    stage.particles[i].value = static_cast<double>(i % 3) - 1;
  }
  EXPECT_LT(worstError(stage, 6, 0.2), 0.01);
  EXPECT_EQ(columnsOf(stage).weights, positive);
}

TEST(Columns, AverageAConstantToThatConstantOutToTheRim) {
  Stage stage = scattered(16, false);
  stage.settings.weighting = Weighting::Mass;
  for (Particle& particle : stage.particles) {
    particle.mass = std::exp(20 * particle.position.x);
    particle.value = -7;
  }
  const Columns columns = columnsOf(stage);
  ASSERT_GT(greatestOf(columns.weights), 0);
  for (std::size_t i = 0; i < columns.values.size(); ++i) {
    ASSERT_GE(columns.weights[i], 0);
    ASSERT_NEAR(columns.values[i], -7 * columns.weights[i], 1e-5 * columns.weights[i]);
  }
}

TEST(Columns, KeepTheMassOfOneParticleOfAnySizeAndKernel) {
  for (const std::string& kernel : builtInKernelNames()) {
    for (const double radius : {1e-9, 0.3, 1.1, 2.9, 3.1, 4.3, 6.0, 13.0, 30.0}) {
      for (const double offset : {0.0, 0.3, 0.5}) {
        Stage stage = oneParticle(64);
        stage.settings.table = builtInTable(kernel);
        stage.particles = {{{offset, offset, 0}, radius}};
        stage.view = {{0, 0, 50}, {}, 64, 30, 32};
        const std::vector<double> values = columnsOf(stage).values;
        EXPECT_NEAR(std::accumulate(values.begin(), values.end(), 0.0), 1, 2e-4) << kernel << " " << radius;
      }
    }
  }
}

TEST(Columns, FollowAKernelThatNoCubicsFit) {
  const Kernel kernel("Ball", 1, {{1, {1}}});
  const ColumnTables spline(builtInTable("Cubic Spline")->kernel()), ball(kernel);
  EXPECT_FALSE(spline.columns().fit().empty());
  EXPECT_TRUE(ball.columns().fit().empty());

  // One pixel is one unit, and the middle of pixel (32, 32) is on the axis.
  Stage stage;
  stage.settings.table = std::make_shared<KernelTable>(kernel, stage.settings.table->configurations());
  stage.particles = {{{0.5, 0.5, 0}, 30, 4 * pi / 3 * 30 * 30 * 30}};
  stage.view = {{0, 0, 50}, {}, 64, 30, 32};
  const std::vector<double> values = columnsOf(stage).values;
  for (const int miss : {0, 10, 18, 24}) {
    EXPECT_NEAR(values[32 * 64 + 32 + miss] / (2 * std::sqrt(30 * 30 - miss * miss)), 1, 0.01) << miss;
  }
}

TEST(Columns, AreTheSameOnEveryInstructionSet) {
  Stage stage = scattered(8, false);
  stage.request.crops = {{{0.1, 0, 0}, {-1, -1, -1}}};
  const std::vector<double> best = columnsOf(stage, 0).values;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const std::vector<double> values = columnsOf(stage, 0).values;
    EXPECT_LT(worstError(stage, values, 0.1, [&](int column, int row) { return best[row * 96 + column]; }),
              2e-3)
        << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Columns, DependNeitherOnTheOrderNorOnTheThreads) {
  Stage stage = clumps(20000, 200);
  const std::vector<double> first = columnsOf(stage).values;
  std::shuffle(stage.particles.begin(), stage.particles.end(), std::mt19937(1));
  withThreads(1, [&] { EXPECT_EQ(columnsOf(stage).values, first); });
}

}  // namespace
}  // namespace sph::test
