#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(SavedRays);

Stage tolerant(Stage stage) {
  stage.request.pixelTolerance = defaultPixelTolerance;
  return stage;
}

TEST_P(SavedRays, AreManyAndKeepTheAccuracy) {
  const Stage stage = tolerant(block(216, 201));
  const Frame frame = frameOf(stage);
  EXPECT_LT(frame.statistics.rays, 201U * 201 / 2);
  EXPECT_GT(psnr(stage, frame.pixels), 48);
}

TEST_P(SavedRays, NeverLoseAParticleTwoPixelsWide) {
  // One pixel is one unit, and the particles fall on all phases of the coarse lattice.
  Stage stage = oneParticle();
  stage.view = {{0, 0, 200}, {}, 128, 30, 64};
  stage.particles = {{{}, 100, 2e4}};
  for (int i = 0; i < 64; ++i) {
    const int row = i / 8;
    stage.particles.push_back({{14.5 * (i % 8) - 56, 14.5 * row - 56, 0}, 1, 3});
  }
  stage.optics.opacity = opacityCurve({0, 0.2}, {0, 0.9});
  stage.optics.unitDistance = 40;
  const Frame full = frameOf(stage);
  const Frame saved = frameOf(tolerant(stage));
  EXPECT_LT(saved.statistics.rays, full.statistics.rays / 2);
  int pixelsOfParticles = 0;
  for (int i = 0; i < 128 * 128; ++i) {
    const Vector origin = stage.view.ray(i % 128, i / 128).first;
    const auto covers = [&](const Particle& p) {
      return std::hypot(p.position.x - origin.x, p.position.y - origin.y) < p.radius;
    };
    if (std::any_of(stage.particles.begin() + 1, stage.particles.end(), covers)) {
      ++pixelsOfParticles;
      EXPECT_EQ(full.pixels[i], saved.pixels[i]) << i;
    }
  }
  EXPECT_GE(pixelsOfParticles, 2 * 64);
}

TEST_P(SavedRays, NeverLoseThinGeometryOrAThinCrop) {
  Stage stage = oneParticle(64);
  stage.view.nearPlane = 1;
  stage.optics.opacity = opacityCurve({0, 1}, {0, 0.3});
  stage.request.depth.assign(64UL * 64, 1);
  for (int row = 0; row < 64; ++row) {
    stage.request.depth[row * 64 + 30] = stage.view.depthOf(2);
  }
  EXPECT_LT(largestDifference(frameOf(stage).pixels, frameOf(tolerant(stage)).pixels), 0.01);

  stage.request.depth.clear();
  stage.view.parallelScale = 1;
  stage.request.crops = {{{0.07, 0, 0}, {1, 0, 0}}, {{0.09, 0, 0}, {-1, 0, 0}}};
  Frame full = frameOf(stage);
  EXPECT_GT(full.at(34, 32)[3], 0.3);
  EXPECT_LT(largestDifference(full.pixels, frameOf(tolerant(stage)).pixels), 0.01);
}

}  // namespace
}  // namespace sph::test
