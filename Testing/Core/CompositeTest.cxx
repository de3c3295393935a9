#include <hwy/highway.h>

#include <random>

#include "Core/Field/Configurations.h"
#include "Core/Tables/KernelTable.h"
#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(Composite);

TEST_P(Composite, MatchesTheDirectSum) {
  EXPECT_GT(accuracyOf(oneParticle()), 52);
  EXPECT_GT(accuracyOf(block(4096, 32)), 52);
  EXPECT_GT(accuracyOf(clumps(4000, 32)), 52);
}

TEST_P(Composite, MatchesFromInsideWithAWideOrAParallelCamera) {
  Stage stage = block(1000, 24);
  stage.view = {{0.1, 0.2, 0}, {1, 0, 1}, 24, 150};
  EXPECT_GT(accuracyOf(stage), 52);
  stage.view.parallelScale = 0.7;
  EXPECT_GT(accuracyOf(stage), 52);
  stage.view.nearPlane = -0.3;
  EXPECT_GT(accuracyOf(stage), 52);
}

TEST_P(Composite, IsTheSameFarFromTheOriginAndUnderAnyZoom) {
  Stage stage = block(1000, 24);
  const std::vector<Rgba> near = frameOf(stage).pixels;
  const Vector away{5e6, -3e6, 4e6};
  for (Particle& particle : stage.particles) {
    particle.position = particle.position + away;
  }
  stage.view = {stage.view.eye + away, away, 24};
  EXPECT_LT(largestDifference(near, frameOf(stage).pixels), 2e-3);
  stage.view = {away + Vector{3e6, 1e6, 2e6}, away, 24, 2e-5};
  EXPECT_GT(accuracyOf(stage), 52);
}

TEST_P(Composite, FollowsTheActorsTransform) {
  // Twice as long along the view, and turned about it: the same as half the unit distance, turned.
  Stage stage = block(1000, 16);
  stage.view = {{0, 0, 5}, {}, 16, 30, 0.7};
  const Field field(stage.particles, stage.settings);
  stage.request.camera = stage.view.camera();
  stage.request.camera.dataToEye = {0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 2, -7, 0, 0, 0, 1};
  const Frame frame = renderFrame(field, Classifier(stage.optics, field), stage.request, backend());
  for (Particle& particle : stage.particles) {
    particle.position = {-particle.position.y, particle.position.x, particle.position.z};
  }
  stage.optics.unitDistance /= 2;
  EXPECT_GT(psnr(stage, frame.pixels), 52);
}

TEST_P(Composite, DoesNotDependOnTheOrderOfParticles) {
  Stage stage = clumps(3000, 48);
  stage.request.pixelTolerance = defaultPixelTolerance;
  const std::vector<Rgba> before = frameOf(stage).pixels;
  std::shuffle(stage.particles.begin(), stage.particles.end(), std::mt19937(5));
  EXPECT_EQ(largestDifference(before, frameOf(stage).pixels), 0);
}

TEST_P(Composite, DoesNotDependOnTheMemoryLimitOrTheThreads) {
  Stage stage = clumps(3000, 40);
  stage.request.pixelTolerance = defaultPixelTolerance;
  const Frame roomy = frameOf(stage);
  stage.request.memoryLimit = 1;
  stage.request.threads = 1;
  const Frame cramped = frameOf(stage);
  EXPECT_EQ(largestDifference(roomy.pixels, cramped.pixels), 0);
  EXPECT_GT(cramped.statistics.slabs, roomy.statistics.slabs);
}

TEST_P(Composite, LosesNoneOfAHundredThousandParticlesOnOneRay) {
  for (const double length : {0.0, 3.0, 5000.0}) {
    constexpr int count = 100000;
    const Frame frame = frameOf(crowdedRay(count, length));
    EXPECT_GE(frame.statistics.pairs, std::uint64_t{count});
    EXPECT_NEAR(-std::log1p(-frame.pixels[0][3]), 0.75, 1e-3) << length;
  }
}

TEST_P(Composite, SeesAShellFarThinnerThanACell) {
  Stage stage = oneParticle(17);
  constexpr double halfWidth = 1e-5;
  stage.optics.opacity = {{0, 0.5 - halfWidth, 0.5 + halfWidth, 1}, false, [](double value) {
                            return std::abs(value - 0.5) < halfWidth ? 0.5 : 0;
                          }};
  stage.optics.unitDistance = 2e-5;
  // The spline is 1/2 at the radius 0.36118, where its slope is -1.98605. The middle ray crosses it twice.
  const double thickness = 2 * 2 * halfWidth / 1.98605;
  EXPECT_NEAR(frameOf(stage).at(8, 8)[3], 1 - std::pow(0.5, thickness / stage.optics.unitDistance), 0.01);
}

TEST_P(Composite, ResolvesTwelveDecadesInOneOctaveOfRadii) {
  Stage stage = block(4096, 32);
  for (Particle& particle : stage.particles) {
    particle.value = std::pow(10, 12 * particle.position.x);
  }
  stage.optics = shells(1e-6, 1e6, 0.2, true);
  for (const HalfSpace& side : sidesOf(Box{{-0.45, -0.45, -0.45}, {0.45, 0.45, 0.45}})) {
    stage.request.crops.push_back(side);
  }
  EXPECT_GT(accuracyOf(stage), 48);
}

TEST_P(Composite, IsClearWhereNoParticleReachesEvenIfZeroIsOpaque) {
  const Stage stage = visibleZero();
  EXPECT_GT(accuracyOf(stage), 48);
  EXPECT_EQ(frameOf(stage).pixels[0], Rgba{});
}

TEST_P(Composite, EndsAtOpaqueGeometryAsAtACrop) {
  for (const double parallelScale : {0.0, 0.8}) {
    Stage stage = block(1000, 24);
    stage.view.parallelScale = parallelScale;
    stage.view.nearPlane = 0.5;
    stage.request.depth.assign(24UL * 24, stage.view.depthOf(length(stage.view.eye)));
    stage.request.crops = {{{0.1, 0, 0}, {-1, 0.3, 0}}};
    const Frame frame = frameOf(stage);
    stage.request.crops.push_back({{}, stage.view.eye});
    EXPECT_GT(psnr(stage, frame.pixels), 52);
  }
}

TEST_P(Composite, SkipsWhatIsClearAndLooksTheSame) {
  Stage stage = block(32768, 32);
  stage.view = {{5, 0, 0.1}, {}, 32, 30, 0.7};
  for (Particle& particle : stage.particles) {
    particle.value *= particle.position.y > 0.25 ? 1 : 1e-4;
  }
  const std::uint64_t skipping = frameOf(stage).statistics.pairs;
  EXPECT_GT(accuracyOf(stage), 52);
  stage.optics.opacity = opacityCurve({0, 3}, {0, 0.01});
  const std::uint64_t all = frameOf(stage).statistics.pairs;
  EXPECT_LT(skipping, 0.7 * static_cast<double>(all));
}

TEST_P(Composite, MatchesWhereRaysEndEarly) {
  Stage stage = block(8000, 16);
  stage.optics.opacity = opacityCurve({0.3, 0.6}, {0, 1});
  stage.optics.unitDistance = 0.02;
  EXPECT_GT(accuracyOf(stage), 48);
}

TEST_P(Composite, CopesWithRadiiFarBelowAPixelAndWithNothing) {
  Stage stage = block(1000, 16);
  for (std::size_t i = 0; i < stage.particles.size(); i += 3) {
    stage.particles[i].radius = 1e-9;
  }
  EXPECT_GT(accuracyOf(stage), 52);
  stage.particles.clear();
  EXPECT_EQ(frameOf(stage).pixels, std::vector<Rgba>(16UL * 16));
}

TEST_P(Composite, ReportsProgressAndCanBeAborted) {
  Stage stage = block(1000, 96);
  stage.request.memoryLimit = 8 << 20;
  expectProgressAndAbort(stage);
}

/// Compiling a configuration's shaders takes seconds, so OpenGL gets each K, D and width but not each
/// combination, unless SPH_TEST_EVERYTHING is set.
bool isTested(const Configuration& c, const std::string& backend) {
  const int code = c.pieces * 10000 + c.order * 1000 + c.integerBits;
  const std::array sample{12032, 21128, 33096, 44064, 25064, 46128, 42032};
  return backend == "CPU" || std::getenv("SPH_TEST_EVERYTHING") != nullptr ||
         std::count(sample.begin(), sample.end(), code) > 0;
}

TEST_P(Composite, ClosesEveryRayAndKeepsToItsErrorInEveryConfiguration) {
  Stage stage = block(216, 8);
  stage.optics.opacity = opacityCurve({0, 3}, {0, 0.3});
  // Full jobs, for the longest loops that the shaders can have.
  Stage crowded = oneParticle(1);
  crowded.particles.resize(2048, crowded.particles[0]);
  std::vector<Rgba> exact(64);
  for (int i = 0; i < 64; ++i) {
    exact[i] = directPixel(stage, i % 8, i / 8);
  }
  for (const Configuration& configuration : allConfigurations(*stage.settings.table)) {
    if (isTested(configuration, GetParam())) {
      SCOPED_TRACE(testing::Message() << "K=" << configuration.pieces << " D=" << configuration.order
                                      << " bits=" << configuration.integerBits);
      stage.settings.configuration = configuration;
      const double stated = Field(stage.particles, stage.settings).quantization().guardedError();
      EXPECT_LT(largestDifference(frameOf(stage).pixels, exact), 2e-3 + 3 * stated);
      crowded.settings.configuration = configuration;
      EXPECT_GE(frameOf(crowded).statistics.pairs, crowded.particles.size());
    }
  }
}

TEST(CpuBackend, GivesTheSamePictureOnEveryInstructionSet) {
  Stage stage = clumps(2000, 24);
  CpuBackend backend;
  for (const bool lit : {false, true}) {
    stage.optics.lighting = lit ? std::optional(Lighting{}) : std::nullopt;
    const std::vector<Rgba> best = picture(stage, backend);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_LT(largestDifference(best, picture(stage, backend)), 2e-3) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

}  // namespace
}  // namespace sph::test
