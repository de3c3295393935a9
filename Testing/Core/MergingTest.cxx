#include "Core/Engine.h"
#include "Core/Field/Field.h"
#include "Core/Field/Merging.h"
#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

/// Of one sum over all space, from the particles whose centres lie in a box.
double integralOf(const Field& field, int sum, const Box& box = Box{{}, {}}.grown(infinity)) {
  double total = 0;
  for (const Band& band : field.bands()) {
    for (int index = band.firstCluster; index < band.firstCluster + band.tree.clusterCount(); ++index) {
      for (int i = 0; i < clusterSize; ++i) {
        if (box.contains(field.clusters()[index].position(i))) {
          total += field.amplitudes(index, sum)[i] * band.quanta.value[sum] *
                   std::pow(field.clusters()[index].radius[i] * band.quanta.length, 3);
        }
      }
    }
  }
  return total * pi / 8;
}

TEST(MergedField, KeepsEverySumInASizeThatDoesNotGrow) {
  for (const int count : {250000, 1000000}) {
    Stage stage = block(count, 8);
    stage.settings.weighting = Weighting::Volume;
    stage.settings.separateOpacity = true;
    PerSum expected{};
    for (std::size_t i = 0; i < stage.particles.size(); ++i) {
      Particle& p = stage.particles[i];
      p.radius *= 1 + static_cast<double>(i % 3);
      expected = {expected[0] + p.mass * p.value, expected[1] + p.mass,
                  expected[2] + p.mass * p.opacityValue};
    }
    const Field field(stage.particles, stage.settings);
    ASSERT_NE(field.merged(), nullptr);
    EXPECT_LE(field.merged()->size(), 50000U);
    EXPECT_GE(field.merged()->size(), 10000U);
    for (int sum = 0; sum < maxSums; ++sum) {
      EXPECT_NEAR(integralOf(*field.merged(), sum), expected[sum], 1e-5 * expected[sum]);
    }
  }
}

TEST(MergedField, CountsAParticleOnTheFaceOfAPeriodicBoxOnce) {
  constexpr int side = 60;
  for (const double low : {0.0, -0.3}) {
    Stage stage;
    for (int i = 0; i < side * side * side; ++i) {
      const int y = i / side % side, z = i / side / side;
      stage.particles.push_back(
          {Vector{low, low, low} + (1.0 / side) * Vector{1.0 * (i % side), 1.0 * y, 1.0 * z}, 2.4 / side,
           std::pow(side, -3)});
    }
    stage.settings.periodicBox = Box{{low, low, low}, {low + 1, low + 1, low + 1}};
    const Field field(stage.particles, stage.settings);
    ASSERT_NE(field.merged(), nullptr);
    // Merged particles may lie on the faces too, but not on those of a shifted period.
    const Vector corner{low - 1e-5, low - 1e-5, low - 1e-5};
    EXPECT_NEAR(integralOf(*field.merged(), 0, {corner, corner + Vector{1, 1, 1}}), 1, 1e-5) << low;
  }
}

TEST(MergedCells, KeepTheSumsAndTheirCentreInASizeThatDoesNotGrow) {
  for (const auto& [count, byMass] : {std::pair(250000, false), std::pair(1000000, true)}) {
    Particles particles = block(count, 8).particles;
    for (std::size_t i = 0; i < particles.size(); ++i) {
      particles[i].density = 1 + static_cast<double>(i % 3);
    }
    const auto sumsOf = [byMass = byMass](const Particles& some) {
      std::array<double, 3> sums{};
      for (const Particle& p : some) {
        const double weight = byMass ? p.mass : p.mass / p.density;
        sums = {sums[0] + weight, sums[1] + weight * p.value, sums[2] + weight * (1 + p.position.x)};
      }
      return sums;
    };
    const Particles merged = mergeInCells(
        particles, {count / mostMerged, particles[0].radius, 3, byMass ? Weighting::Mass : Weighting::None});
    EXPECT_NEAR(static_cast<double>(merged.size()), mostMerged, 0.25 * mostMerged);
    const std::array expected = sumsOf(particles), found = sumsOf(merged);
    EXPECT_NEAR(found[0] / expected[0], 1, 1e-9);
    EXPECT_NEAR(found[1] / expected[1], 1, 1e-9);
    EXPECT_NEAR(found[2] / expected[2], 1, 1e-3);
  }
}

TEST(MergedCells, DoNotDependOnTheOrderOrTheThreads) {
  Particles particles = clumps(100000, 8).particles;
  const CellMerging merging{20, particles[0].radius};
  const Particles merged = mergeInCells(particles, merging);
  EXPECT_LT(merged.size(), particles.size() / 2);
  std::reverse(particles.begin(), particles.end());
  Particles again;
  withThreads(3, [&] { again = mergeInCells(particles, merging); });
  ASSERT_EQ(again.size(), merged.size());
  for (std::size_t i = 0; i < merged.size(); ++i) {
    ASSERT_LT(length(again[i].position - merged[i].position), 1e-12);
    ASSERT_NEAR(again[i].radius * again[i].mass / (merged[i].radius * merged[i].mass), 1, 1e-12);
  }
}

TEST(MergedFrames, AreTheFullOnesWhereTheMergedParticlesWouldPassALimit) {
  // Specks along a thin periodic rod, which merged ones would overlap millions of times.
  Stage stage = oneParticle(8);
  stage.particles.clear();
  for (int i = 0; i < 250000; ++i) {
    stage.particles.push_back({{i * 4e-6 - 0.5, 0, 0}, 1e-9, 1, 1, 1});
  }
  stage.settings.periodicBox = Box{{-1, -1e-8, -1e-8}, {1, 1e-8, 1e-8}};
  stage.request.camera = stage.view.camera();
  stage.optics.mode = BlendMode::ColumnIntegral;
  const auto engine = Engine::make(Method::Columns, stage.particles, stage.settings, {{}, 1e-9});
  const Classifier classifier = engine->classifierFor(stage.optics);
  CpuBackend backend;
  const Frame full = engine->render(stage.request, {}, classifier, backend);
  EXPECT_NE(full.pixels, std::vector<Rgba>(full.pixels.size()));
  stage.request.merged = true;
  EXPECT_EQ(engine->render(stage.request, {}, classifier, backend).pixels, full.pixels);
}

SPH_ON_BOTH_BACKENDS(MergedPicture);

TEST_P(MergedPicture, ResemblesTheFullOneForAFractionOfThePairs) {
  Stage stage = block(250000, 48);
  stage.request.pixelTolerance = defaultPixelTolerance;
  const Frame full = frameOf(stage);
  stage.request.merged = true;
  const Frame merged = frameOf(stage);
  EXPECT_LT(merged.statistics.pairs, 0.7 * static_cast<double>(full.statistics.pairs));
  EXPECT_GT(psnr(stage, merged.pixels), 22);
}

}  // namespace
}  // namespace sph::test
