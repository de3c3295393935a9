#pragma once

#include <gtest/gtest.h>

#include "Core/Cpu/CpuBackend.h"
#include "Representation/GL/GlBackend.h"
#include "Testing/Support/DirectSum.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::test {

/// One pixel whose ray runs through the centres of particles that are spread over `length`. Its optical depth
/// is 3 / 4.
inline Stage crowdedRay(int count, double length) {
  Stage stage = oneParticle(1);
  stage.particles.resize(count, stage.particles[0]);
  for (int i = 0; i < count; ++i) {
    stage.particles[i].position.z = -length * i / count;
  }
  // Extinction in proportion to the field. The cubic spline of peak 1 has the central column 3 / 4.
  stage.optics.opacity = {{0, 2.0 * count / (1 + length)}, false, [count](double value) {
                            return value < 1e-3 ? 0 : -std::expm1(-value / count);
                          }};
  stage.optics.colour = rainbow(0, stage.optics.opacity.nodes[1]);
  stage.optics.unitDistance = 1;
  return stage;
}

/// Three particles of the values 1, 0 and -1, all of which are visible.
inline Stage visibleZero() {
  Stage stage = oneParticle(24);
  stage.particles.push_back({{0.5, 0.3, -3}, 0.3, 1, 1, 0});
  stage.particles.push_back({{-0.8, 0, 0.5}, 0.45, 0.02, 1, -1});
  stage.optics.colour = rainbow(-1, 1);
  stage.optics.opacity = opacityCurve({-1, 1}, {0.3, 0.1});
  return stage;
}

/// Runs each test on the CPU and through OpenGL.
class BothBackends : public testing::TestWithParam<std::string> {
protected:
  void SetUp() override {
    if (GetParam() != "CPU" && !useHeadlessContext()) {
      GTEST_SKIP() << "EGL offers no OpenGL context";
    }
    backend_ = freshBackend();
  }

  static std::unique_ptr<Backend> freshBackend() {
    return GetParam() == "CPU" ? std::unique_ptr<Backend>(std::make_unique<CpuBackend>())
                               : std::make_unique<gl::GlBackend>();
  }

  Backend& backend() { return *backend_; }

  /// Also expects every ray to close.
  Frame frameOf(const Stage& stage) {
    Frame frame = render(stage, *backend_);
    EXPECT_EQ(frame.statistics.unclosedRays, 0U);
    return frame;
  }

  /// Against the direct sum, in dB. The picture must not be blank.
  double accuracyOf(const Stage& stage) {
    const std::vector<Rgba> colours =
        compositesColours(stage.optics.mode) ? frameOf(stage).pixels : picture(stage, *backend_);
    EXPECT_GT(largestDifference(colours, std::vector<Rgba>(colours.size())), 0.1);
    const double decibels = psnr(stage, colours);
    RecordProperty("dB" + std::to_string(++pictures_), std::to_string(decibels));
    return decibels;
  }

  /// The frame reports rising shares, and stops before its half when it is told to.
  void expectProgressAndAbort(Stage stage) {
    stage.request.threads = 1;
    std::vector<double> shares;
    stage.request.progress = [&](double share) {
      shares.push_back(share);
      return share < 0.3;
    };
    const Frame frame = frameOf(stage);
    EXPECT_TRUE(frame.aborted);
    EXPECT_LT(frame.statistics.rays, static_cast<std::uint64_t>(stage.view.size * stage.view.size / 2));
    EXPECT_TRUE(shares.size() > 2 && std::is_sorted(shares.begin(), shares.end()));
  }

private:
  std::unique_ptr<Backend> backend_;
  int pictures_ = 0;
};

}  // namespace sph::test

// NOLINTBEGIN(bugprone-macro-parentheses): the argument names a class.
#define SPH_ON_BOTH_BACKENDS(Suite)                                     \
  class Suite : public BothBackends {};                                 \
  INSTANTIATE_TEST_SUITE_P(On, Suite, testing::Values("CPU", "OpenGL"), \
                           [](const auto& run) { return run.param; })
// NOLINTEND(bugprone-macro-parentheses)
