#pragma once

#include <gtest/gtest.h>

#include "Core/Cpu/CpuBackend.h"
#include "Representation/GL/GlBackend.h"
#include "Testing/Support/DirectSum.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::test {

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
