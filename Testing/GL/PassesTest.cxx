#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <thread>

#include "Core/Error.h"
#include "Core/Field/LineSweep.h"
#include "Representation/GL/BinnedTracer.h"
#include "Representation/GL/SelfTest.h"
#include "Testing/CheckGpu/Integers.h"
#include "Testing/Support/DirectSum.h"
#include "Testing/Support/Folder.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::gl {
namespace {

constexpr int side = 8;

test::Stage faintBlock() {
  test::Stage stage = test::block(125, side);
  stage.view = {{0, 0, 2.5}, {}, side, 30, 0.6};
  stage.settings.configuration = {4, 3, 64};
  stage.optics.opacity = test::opacityCurve({0, 3}, {0, 0.01});
  stage.request.camera = stage.view.camera();
  return stage;
}

Device deviceAs(bool software) {
  Device device = Device::current();
  device.software = software;
  return device;
}

/// A small block inside one window of a parallel view, so that one brick holds all of it.
struct OneBrick {
  explicit OneBrick(bool software) : device(deviceAs(software)) {
    onDevice.load(scene, pixels, particles, picture, device);
    tracer.trace(
        scene, onDevice, Variant(field, classifier, device), pixels, [](double) { return true; }, statistics);
  }

  PixelRange pixels{0, 0, side, side};
  test::Stage stage = faintBlock();
  Device device;
  Field field{stage.particles, stage.settings};
  Classifier classifier{stage.optics, field};
  RayCamera camera{stage.request, field};
  Scene scene{field, classifier, camera, infinity, 1 << 20};
  Plan plan{scene, pixels};
  DeviceField particles{field, device, false};
  Picture picture;
  DeviceScene onDevice;
  BinnedTracer tracer{device};
  FrameStatistics statistics;
};

class GlPasses : public testing::Test {
protected:
  void SetUp() override {
    if (!test::useHeadlessContext()) {
      GTEST_SKIP() << "EGL offers no OpenGL context";
    }
  }
};

TEST_F(GlPasses, ProjectionMarksEachStripThatAParticleReachesAndFewOthers) {
  const OneBrick brick(true);
  ASSERT_EQ(brick.plan.bricks.size(), 1U);
  const std::vector<int>& clusters = brick.plan.bricks[0].clusters;
  const auto marks =
      ReadBack().read<std::uint32_t>(brick.tracer.workspace().marks, clusters.size() * clusterSize);
  int reached = 0, marked = 0;
  for (std::size_t i = 0; i < brick.stage.particles.size(); ++i) {
    const Vector position =
        brick.field.clusters()[clusters[i / clusterSize]].position(static_cast<int>(i % clusterSize));
    for (int ray = 0; ray < side * side; ++ray) {
      const Vector miss = brick.stage.view.ray(ray % side, ray / side).first - position;
      const bool reaches = std::hypot(miss.x, miss.y) < brick.stage.particles[0].radius;
      const bool isMarked = (marks[i / 32 * 32 + ray / side / 2 * 4 + ray % side / 4] >> i % 32 & 1) != 0;
      ASSERT_TRUE(isMarked || !reaches);
      reached += reaches ? 1 : 0;
      marked += isMarked ? 1 : 0;
    }
  }
  EXPECT_LT(marked, 2.5 * reached);
  EXPECT_EQ(brick.statistics.pairs, static_cast<std::uint64_t>(reached));
}

TEST_F(GlPasses, SumGivesTheReadingsOfThePlainSweepInBothLayouts) {
  for (const bool software : {true, false}) {
    const OneBrick brick(software);
    const Workspace& workspace = brick.tracer.workspace();
    const std::size_t rays = brick.tracer.schedule().rays,
                      first = brick.tracer.schedule().portions[0].firstRay;
    const auto readings = ReadBack().read<std::array<float, 4UL * readingPairs>>(workspace.readings, rays);
    const auto cells = ReadBack().read<std::uint64_t>(workspace.rayCells, rays);
    for (int ray = 0; ray < side * side; ++ray) {
      Line line;
      std::tie(line.origin, line.direction) = brick.stage.view.ray(ray % side, ray / side);
      for (int i = 0; i <= windowCells; ++i) {
        line.distances.push_back(i * brick.field.quantization().baseCell);
      }
      const std::vector<double> plain = sweepLine(brick.field, line).values;
      for (int i = 0; i < windowCells; ++i) {
        // The two round the places of knots from different origins.
        ASSERT_NEAR(readings[first + ray][2UL * i] * brick.field.unit(0), plain[i], 1e-3);
        ASSERT_EQ((cells[first + ray] >> i & 1) != 0, plain[i] != 0 || plain[i + 1] != 0);
      }
    }
  }
}

TEST_F(GlPasses, GiveTheSamePictureInAGpusLayoutAndWithParticlesInSeveralBuffers) {
  test::Stage stage = test::clumps(40000, 8);
  GlBackend usual;
  const Frame expected = render(stage, usual);
  Device device = Device::current();
  device.software = !device.software;
  device.largestBuffer = 500 << 10;
  ASSERT_GT(DeviceField(Field(stage.particles, stage.settings), device, false).pages().size(), 2U);
  SelfTestingBackend other(device);
  const Frame found = render(stage, other);
  EXPECT_EQ(found.statistics.unclosedRays, 0U);
  EXPECT_EQ(test::largestDifference(found.pixels, expected.pixels), 0);
}

void expectEqualIntegers(const Configuration& configuration, bool perspective, bool software,
                         bool global = false) {
  test::Stage stage = test::stageForIntegers(configuration, perspective);
  stage.settings.globalQuanta = global;
  const test::IntegerChecks checks = test::checkIntegers(stage, deviceAs(software));
  for (const test::Tally& tally :
       {checks.knots, checks.order, checks.sortedSums, checks.binnedSums, checks.bothSums}) {
    EXPECT_GT(tally.compared, 100U);
  }
  EXPECT_EQ(checks.knots.wrong, 0U);
  EXPECT_EQ(checks.order.wrong, 0U);
  EXPECT_EQ(checks.sortedSums.wrong, 0U);
  EXPECT_EQ(checks.binnedSums.wrong, 0U);
  EXPECT_EQ(checks.bothSums.wrong, 0U);
}

TEST_F(GlPasses, OfBothSweepsGiveTheCpusIntegersInBothLayouts) {
  expectEqualIntegers({4, 3, 64}, true, true);
  expectEqualIntegers({4, 3, 64}, false, false);
}

TEST_F(GlPasses, OfBothSweepsGiveTheCpusIntegersWithGlobalQuanta) {
  expectEqualIntegers({4, 3, 64}, true, true, true);
}

TEST_F(GlPasses, OfBothSweepsGiveTheCpusIntegersAtOtherWidths) {
  expectEqualIntegers({1, 2, 32}, true, true);
  expectEqualIntegers({3, 4, 96}, true, true);
  expectEqualIntegers({2, 6, 128}, false, true);
}

TEST_F(GlPasses, LeaveAPictureOnTheDeviceUntilTheNextOne) {
  test::Stage stage = faintBlock();
  const Field field(stage.particles, stage.settings);
  const Classifier classifier(stage.optics, field);
  GlBackend backend;
  const Frame onHost = renderFrame(field, classifier, stage.request, backend);
  FrameRequest staying = stage.request;
  staying.mayStayOnDevice = true;
  const Frame first = renderFrame(field, classifier, staying, backend);
  EXPECT_TRUE(first.pixels.empty());

  stage.request.crops = {{{}, {1, 0, 0}}};
  EXPECT_NE(renderFrame(field, classifier, stage.request, backend).pixels, onHost.pixels);
  EXPECT_EQ(colours(first, classifier), onHost.pixels);
  EXPECT_FALSE(renderFrame(field, classifier, staying, backend).isLost());
  EXPECT_TRUE(first.isLost());
}

TEST(GlDevice, KnowsTheGpusThatOnlyEmulateDoubles) {
  for (const char* name : {"Mesa Intel(R) Xe Graphics (TGL GT2)", "Mesa Intel(R) Arc(tm) A770 Graphics (DG2)",
                           "zink Vulkan 1.3(Intel(R) Graphics (ADL GT2) (INTEL_OPEN_SOURCE_MESA))"}) {
    EXPECT_TRUE(emulatesDoubles(name)) << name;
  }
  for (const char* name :
       {"Mesa Intel(R) UHD Graphics 620 (KBL GT2)", "Mesa Intel(R) Arc(tm) B580 Graphics (BMG G21)",
        "NVIDIA H100 80GB HBM3/PCIe/SSE2", "AMD Radeon RX 5500 XT (navi14, LLVM 15.0.7)"}) {
    EXPECT_FALSE(emulatesDoubles(name)) << name;
  }
}

TEST(GlDevice, SaysThatSoftwareRendersBesideAGpu) {
  for (const std::string gpu : {"nvidia3", "dri/renderD128"}) {
    const test::Folder devices;
    std::filesystem::create_directory(devices.path("dri"));
    std::ofstream(devices.path("dri/card0")).put(0);
    EXPECT_THAT(softwareNotice(devices.path("")), testing::Not(testing::HasSubstr("GPU")));
    std::ofstream(devices.path(gpu)).put(0);
    EXPECT_THAT(softwareNotice(devices.path("")), testing::HasSubstr("this machine has a GPU"));
  }
}

TEST(GlBackend, SaysWhyItCannotRunWithoutAContext) {
  std::thread([] {
    EXPECT_THAT([] { GlBackend(); }, testing::ThrowsMessage<Error>(testing::HasSubstr("no OpenGL context")));
  }).join();
}

}  // namespace
}  // namespace sph::gl
