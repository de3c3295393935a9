#include <gmock/gmock.h>

#include <thread>

#include "Core/Error.h"
#include "Core/Field/LineSweep.h"
#include "Representation/GL/GlBackend.h"
#include "Representation/GL/SectorTracer.h"
#include "Testing/Support/DirectSum.h"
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
    workspace.loadFrame(scene, plan, frame, device);
    workspace.forgetReadings(sector);
    SectorTracer(plan, sector, onDevice, passes, workspace, 1 << 20)
        .trace(
            scene, device, [](double) { return true; }, frame);
  }

  test::Stage stage = faintBlock();
  Device device;
  Field field{stage.particles, stage.settings};
  Classifier classifier{stage.optics, field};
  RayCamera camera{stage.request, field};
  Scene scene{field, classifier, camera, infinity, 1 << 20};
  Plan plan{scene, {0, 0, side, side}};
  Sector sector = wholeOf(plan, {0, 0, side, side});
  DeviceField onDevice{field, device, false};
  Passes passes{Variant(field, classifier, device)};
  Workspace workspace;
  Frame frame = blankFrame(stage.request.camera);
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
  const auto marks = brick.workspace.marks.download<std::uint32_t>(clusters.size() * clusterSize);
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
  EXPECT_EQ(brick.frame.statistics.pairs, static_cast<std::uint64_t>(reached));
}

TEST_F(GlPasses, SumGivesTheReadingsOfThePlainSweepInBothLayouts) {
  for (const bool software : {true, false}) {
    const OneBrick brick(software);
    const auto readings = brick.workspace.readings.download<float>(4UL * readingPairs * side * side);
    const auto cells = brick.workspace.rayCells.download<std::uint64_t>(std::size_t{side} * side);
    for (int ray = 0; ray < side * side; ++ray) {
      Line line;
      std::tie(line.origin, line.direction) = brick.stage.view.ray(ray % side, ray / side);
      for (int i = 0; i <= windowCells; ++i) {
        line.distances.push_back(i * brick.field.quantization().baseCell);
      }
      const std::vector<double> plain = sweepLine(brick.field, line).values;
      for (int i = 0; i < windowCells; ++i) {
        // The two round the places of knots from different origins.
        ASSERT_NEAR(readings[4 * readingPairs * ray + 2 * i] * brick.field.unit(0), plain[i], 1e-3);
        ASSERT_EQ((cells[ray] >> i & 1) != 0, plain[i] != 0 || plain[i + 1] != 0);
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
  GlBackend other(device);
  const Frame found = render(stage, other);
  EXPECT_EQ(found.statistics.unclosedRays, 0U);
  EXPECT_EQ(test::largestDifference(found.pixels, expected.pixels), 0);
  EXPECT_NO_THROW(other.selfTest());
}

TEST(GlBackend, SaysWhyItCannotRunWithoutAContext) {
  std::thread([] {
    EXPECT_THAT([] { GlBackend(); }, testing::ThrowsMessage<Error>(testing::HasSubstr("no OpenGL context")));
  }).join();
}

}  // namespace
}  // namespace sph::gl
