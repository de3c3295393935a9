#include "Core/Trace/Fallback.h"

#include <gmock/gmock.h>

#include <utility>

#include "Testing/Support/Scenes.h"

namespace sph::test {
namespace {

/// Paints its own number, and spends its time on a clock that nothing else moves.
class Painter : public Backend {
public:
  Painter(float mark, double secondsPerPixel, double& now, bool closes = true)
      : mark_(mark), seconds_(secondsPerPixel), now_(now), closes_(closes) {}

  void trace(const Scene&, const PixelRange& pixels, const Progress& progress, Frame& frame) override {
    now_ += std::exchange(startUp_, 0);
    for (int row = pixels.bottom; row < pixels.top && !frame.aborted; ++row) {
      for (int column = pixels.left; column < pixels.right; ++column) {
        frame.at(column, row) = {mark_};
        frame.statistics += {1, 0, closes_ ? 0U : 1U, 0};
        now_ += seconds_;
      }
      frame.aborted = !progress(0);
    }
  }

private:
  float mark_;
  double seconds_;
  double& now_;
  bool closes_;
  double startUp_ = mark_ == 1 ? 5 : 0;  ///< as for compiling shaders
};

constexpr float gpu = 1, cpu = 2;
constexpr double cpuSeconds = 1.5e-5;
constexpr int side = 400;

/// Who painted a frame, and the seconds that it took.
std::pair<float, double> painterOf(double gpuSeconds, bool automatic, bool closes = true) {
  double now = 0;
  Fallback backend(std::make_unique<Painter>(gpu, gpuSeconds, now, closes),
                   std::make_unique<Painter>(cpu, cpuSeconds, now), automatic, [&now] { return now; });
  const Frame frame = render(oneParticle(side), backend);
  EXPECT_THAT(frame.pixels, testing::Each(frame.pixels.front()));
  EXPECT_EQ(frame.statistics.rays, std::uint64_t{side} * side);
  EXPECT_EQ(frame.statistics.unclosedRays, 0U);
  EXPECT_EQ(backend.reason().empty(), frame.pixels.front()[0] == gpu);
  return {frame.pixels.front()[0], now - 5};
}

TEST(Fallback, KeepsAGpuThatIsFasterOnceItHasStarted) {
  EXPECT_EQ(painterOf(cpuSeconds / 10, true).first, gpu);
}

TEST(Fallback, LeavesAWeakGpuBeforeItHasCostMuch) {
  const auto [painter, seconds] = painterOf(30 * cpuSeconds, true);
  EXPECT_EQ(painter, cpu);
  EXPECT_LT(seconds, side * side * cpuSeconds + 0.6);
}

TEST(Fallback, KeepsAWeakGpuThatWasAskedFor) {
  EXPECT_EQ(painterOf(30 * cpuSeconds, false).first, gpu);
}

TEST(Fallback, RepaintsRaysThatDidNotClose) {
  EXPECT_EQ(painterOf(cpuSeconds / 10, true, false).first, cpu);
}

}  // namespace
}  // namespace sph::test
