#include <random>

#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(Sorted);

Stage sorted(Stage stage) {
  stage.request.sweep = Sweep::Sorted;
  return stage;
}

TEST_P(Sorted, CompositesMatchTheDirectSum) {
  EXPECT_GT(accuracyOf(sorted(oneParticle())), 55);
  EXPECT_GT(accuracyOf(sorted(block(1000, 24))), 55);
  EXPECT_GT(accuracyOf(sorted(clumps(2000, 24))), 55);
}

TEST_P(Sorted, GivesEveryPixelARayWhateverTheTolerance) {
  Stage stage = sorted(block(216, 70));
  stage.request.pixelTolerance = 0.1;
  const Frame frame = frameOf(stage);
  std::uint64_t pairs = 0;
  for (int i = 0; i < 70 * 70; ++i) {
    const auto [origin, direction] = stage.view.ray(i % 70, i / 70);
    for (const Particle& particle : stage.particles) {
      pairs += length(cross(particle.position - origin, direction)) < particle.radius ? 1 : 0;
    }
  }
  EXPECT_EQ(frame.statistics.rays, 70U * 70);
  EXPECT_NEAR(static_cast<double>(frame.statistics.pairs), static_cast<double>(pairs), 2);
}

TEST_P(Sorted, MatchesFromInsideFromAfarAndAtGeometry) {
  Stage stage = sorted(block(1000, 16));
  stage.view = {{0.1, 0.2, 0}, {1, 0, 1}, 16, 150};
  EXPECT_GT(accuracyOf(stage), 52);
  stage.view.parallelScale = 0.7;
  stage.view.nearPlane = -0.3;
  EXPECT_GT(accuracyOf(stage), 52);
  stage.view = {{3e6, 1e6, 2e6}, {}, 16, 2e-5};
  EXPECT_GT(accuracyOf(stage), 52);

  stage.view = {{1.3, 0.9, 1.8}, {}, 16, 30, 0, 0.5};
  stage.request.depth.assign(16UL * 16, stage.view.depthOf(length(stage.view.eye)));
  stage.request.crops = {{{0.1, 0, 0}, {-1, 0.3, 0}}};
  const Frame frame = frameOf(stage);
  stage.request.crops.push_back({{}, stage.view.eye});
  EXPECT_GT(psnr(stage, frame.pixels), 52);
}

TEST_P(Sorted, IsClearWhereNoParticleReachesEvenIfZeroIsOpaque) {
  const Stage stage = sorted(visibleZero());
  EXPECT_GT(accuracyOf(stage), 55);
  EXPECT_EQ(frameOf(stage).pixels[0], Rgba{});
}

TEST_P(Sorted, MaximaAndSurfacesMatchTheDirectSum) {
  Stage stage = sorted(block(512, 20));
  stage.optics.colour = rainbow(0, 3);
  stage.optics.opacity = opacityCurve({0, 0.75}, {0, 1});
  stage.optics.mode = BlendMode::MaximumIntensity;
  EXPECT_GT(accuracyOf(stage), 45);

  stage.optics.mode = BlendMode::Isosurface;
  stage.optics.isoValues = {1.5, 0.6, 1};
  stage.optics.isoOpacities = {0.9, 0.2, 0.4};
  stage.optics.lighting = Lighting{};
  EXPECT_GT(accuracyOf(stage), 45);

  stage.optics.mode = BlendMode::FreeSurface;
  stage.settings.weighting = Weighting::Volume;
  stage.optics.surfaceOpacity = 0.4;
  EXPECT_GT(accuracyOf(stage), 45);

  // Two crops inside the liquid get a face each.
  stage.view = {{0, 0, 5}, {}, 8, 30, 0.2};
  stage.request.crops = {{{0, 0, 0.1}, {std::sqrt(3), 0, -1}}, {{0, 0, -0.3}, {0, 0, 2}}};
  for (const Rgba& pixel : frameOf(stage).pixels) {
    ASSERT_NEAR(pixel[3], 1 - 0.6 * 0.6, 1e-5);
  }
}

TEST_P(Sorted, KeepsToItsErrorInOtherConfigurations) {
  Stage stage = sorted(block(216, 8));
  stage.optics.opacity = opacityCurve({0, 3}, {0, 0.3});
  std::vector<Rgba> exact(64);
  for (int i = 0; i < 64; ++i) {
    exact[i] = directPixel(stage, i % 8, i / 8);
  }
  for (const Configuration& configuration : {Configuration{2, 2, 32}, {3, 6, 128}}) {
    stage.settings.configuration = configuration;
    stage.settings.globalQuanta = configuration.integerBits > 32;
    const double stated = Field(stage.particles, stage.settings).quantization().guardedError();
    EXPECT_LT(largestDifference(frameOf(stage).pixels, exact), 2e-3 + 3 * stated) << configuration.order;
  }
}

TEST_P(Sorted, DependsNeitherOnTheMemoryLimitNorOnTheOrderOfParticles) {
  Stage stage = sorted(clumps(1000, 6));
  const std::vector<Rgba> roomy = frameOf(stage).pixels;
  std::shuffle(stage.particles.begin(), stage.particles.end(), std::mt19937(5));
  // Less than the knots of the middle rays take.
  stage.request.memoryLimit = 32 << 10;
  EXPECT_EQ(largestDifference(roomy, frameOf(stage).pixels), 0);
}

TEST_P(Sorted, LosesNoParticleOfARayWhoseKnotsExceedTheMemoryLimit) {
  for (const double length : {0.0, 3.0, 5000.0}) {
    constexpr int count = 20000;
    Stage stage = sorted(crowdedRay(count, length));
    stage.request.memoryLimit = 1 << 20;
    const Frame frame = frameOf(stage);
    EXPECT_EQ(frame.statistics.pairs, std::uint64_t{count});
    EXPECT_NEAR(-std::log1p(-frame.pixels[0][3]), 0.75, 1e-3) << length;
  }
}

TEST_P(Sorted, ReportsProgressAndCanBeAborted) {
  Stage stage = sorted(block(216, 48));
  stage.request.memoryLimit = 2 << 20;
  expectProgressAndAbort(stage);
}

}  // namespace
}  // namespace sph::test
