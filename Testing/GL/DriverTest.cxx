#include <gmock/gmock.h>

#include "Core/Cpu/CpuBackend.h"
#include "Core/Error.h"
#include "Core/Trace/Fallback.h"
#include "Representation/GL/OpenGL.h"
#include "Representation/GL/SelfTest.h"
#include "Testing/Support/DirectSum.h"
#include "Testing/Support/FaultyDriver.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::gl {
namespace {

class Driver : public testing::Test {
protected:
  void SetUp() override {
    if (!test::useHeadlessContext()) {
      GTEST_SKIP() << "EGL offers no OpenGL context";
    }
  }
  void TearDown() override {
    sphFailAllocation(-1);
    sphCoarsenShaders(false);
    unsetenv("SPH_TEST_MISCOMPILE");
  }

  test::Stage stage = test::block(216, 12);
};

TEST_F(Driver, FailingAnyAllocationLeavesNoTraceInTheNextFrame) {
  GlBackend backend;
  const std::vector<Rgba> expected = test::picture(stage, backend);
  ASSERT_GT(test::psnr(stage, expected), 48);
  int failures = 0;
  for (bool failed = true; failed; failures += failed ? 1 : 0) {
    // Another limit makes the next frame allocate everything again.
    ++stage.request.memoryLimit;
    sphFailAllocation(failures);
    try {
      test::picture(stage, backend);
      failed = false;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr("ran out of memory"));
    }
    sphFailAllocation(-1);
    EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
    EXPECT_EQ(test::largestDifference(test::picture(stage, backend), expected), 0)
        << "allocation " << failures;
  }
  EXPECT_GT(failures, 15);
}

TEST_F(Driver, IsAskedForNoMemoryInARepeatedFrame) {
  stage.view.size = 20;
  stage.request.camera = stage.view.camera();
  stage.request.memoryLimit = 100 << 10;  // so that no readings are kept
  const Field field(stage.particles, stage.settings);
  const Classifier classifier(stage.optics, field);
  GlBackend backend;
  renderFrame(field, classifier, stage.request, backend);
  sphFailAllocation(0);
  EXPECT_GT(renderFrame(field, classifier, stage.request, backend).statistics.pairs, 0U);
}

TEST_F(Driver, FailingAFrameHandsItToTheCpu) {
  for (const bool automatic : {false, true}) {
    Fallback backend(std::make_unique<GlBackend>(), std::make_unique<CpuBackend>(), automatic);
    sphFailDispatches(1);
    EXPECT_GT(test::psnr(stage, test::picture(stage, backend)), 48);
    EXPECT_THAT(backend.reason(), testing::HasSubstr("OpenGL failed"));
    backend.beginFrame();
    EXPECT_GT(test::psnr(stage, test::picture(stage, backend)), 48);
    EXPECT_EQ(backend.reason().empty(), !automatic);
  }
}

TEST_F(Driver, ThatMiscompilesOneModeLosesThatModeToTheCpu) {
  struct Case {
    const char* fault;
    BlendMode mode;
    bool lit;
  };
  for (const auto& [fault, mode, lit] :
       {Case{"frame.lighting.y * cosine=>frame.lighting.y", BlendMode::Composite, true},
        Case{"max(gathered.r, fieldAt=>min(gathered.r, fieldAt", BlendMode::MaximumIntensity, false},
        Case{"start > level != end > level=>start < level && end > level", BlendMode::Isosurface, false}}) {
    setenv("SPH_TEST_MISCOMPILE", fault, 1);
    Fallback backend(std::make_unique<SelfTestingBackend>(Device::current()), std::make_unique<CpuBackend>(),
                     false);
    test::picture(stage, backend);
    EXPECT_EQ(backend.reason(), "");
    test::Stage other = stage;
    other.optics.mode = mode;
    other.optics.isoValues.assign(mode == BlendMode::Isosurface ? 1 : 0, 0.8);
    other.optics.isoOpacities = {0.7};
    other.optics.lighting = lit ? std::optional(Lighting{}) : std::nullopt;
    EXPECT_GT(test::psnr(other, test::picture(other, backend)), 45);
    EXPECT_THAT(backend.reason(), testing::HasSubstr("wrong test picture")) << fault;
  }
}

TEST_F(Driver, IsWaitedForOnceInEachSectorAndGivesNoPictureBack) {
  stage = test::block(216, 48);
  stage.request.camera = stage.view.camera();
  stage.request.mayStayOnDevice = true;
  const Field field(stage.particles, stage.settings);
  const Classifier classifier(stage.optics, field);
  GlBackend backend;
  // With no memory, each block of 16 x 8 pixels is a sector.
  for (const auto& [limit, sectors] : {std::pair{64 << 20, 1}, {1, 3 * 6}}) {
    stage.request.memoryLimit = limit;
    sphTakeReadBacks();
    const Frame frame = renderFrame(field, classifier, stage.request, backend);
    EXPECT_EQ(sphTakeReadBacks(), sectors);
    EXPECT_GT(test::psnr(stage, colours(frame, classifier)), 48);
    EXPECT_EQ(sphTakeReadBacks(), 1);
  }
}

TEST_F(Driver, IsAskedForNoMoreThanTheLimitByTheSortedSweep) {
  // Each ray has 2.9 MB of knots and keys.
  stage = test::oneParticle(2);
  stage.view.angle = 5;
  stage.particles.resize(8000, stage.particles[0]);
  stage.settings.configuration = {4, 3, 64};
  stage.request.camera = stage.view.camera();
  stage.request.sweep = Sweep::Sorted;
  const Field field(stage.particles, stage.settings);
  const Classifier classifier(stage.optics, field);
  GlBackend backend;
  renderFrame(field, classifier, stage.request, backend);
  // The particles and the tables stay on the device, and the colours take less than this.
  constexpr std::size_t forColours = 300 << 10;
  stage.request.memoryLimit = 1 << 20;
  sphTakeAllocatedBytes();
  EXPECT_EQ(renderFrame(field, classifier, stage.request, backend).statistics.pairs, 4U * 8000);
  EXPECT_LT(sphTakeAllocatedBytes(), stage.request.memoryLimit + forColours);
}

TEST_F(Driver, WithTheLeastPrecisionDrawsParticlesFarFromTheCamera) {
  constexpr double away = 1e6;
  stage.view.eye = away * stage.view.eye;
  stage.view.angle /= away;
  GlBackend precise;
  const std::vector<Rgba> expected = test::picture(stage, precise);
  ASSERT_GT(test::largestDifference(expected, std::vector<Rgba>(expected.size())), 0.3);
  ASSERT_GT(test::psnr(stage, expected), 48);
  sphCoarsenShaders(true);
  GlBackend backend;
  EXPECT_LT(test::largestDifference(test::picture(stage, backend), expected), 0.0005);
}

}  // namespace
}  // namespace sph::gl
