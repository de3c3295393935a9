#include <utility>

#include "Core/Trace/Lattice.h"
#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(Lattices);

Stage tolerant(Stage stage) {
  stage.request.pixelTolerance = defaultPixelTolerance;
  return stage;
}

TEST(Lattice, InterpolatesACubicExactlyFromTheRaysThatItNames) {
  const auto cubic = [](double x) { return 2 + x * (0.3 + x * (-0.02 + 1e-4 * x)); };
  for (const double radius : {1.0, 5.4, 9.0, 77.0, 1e9}) {
    const Lattice lattice(radius, 4);
    for (int pixel = 0; pixel < 200; ++pixel) {
      const Stencil stencil = lattice.stencilOf(pixel);
      double value = 0;
      for (int tap = 0; tap < lattice.taps(); ++tap) {
        const int ray = stencil.first + tap;
        value += stencil.weights[tap] * cubic(lattice.placeOf(ray));
        const PixelRange served = lattice.pixelsFor({ray, ray, ray + 1, ray + 1});
        ASSERT_TRUE(served.left <= pixel && pixel < served.right) << radius;
      }
      ASSERT_NEAR(value, cubic(pixel + 0.5), 1e-4) << radius;
      ASSERT_EQ(lattice.raysFor({pixel, 0, pixel + 1, 1}).right, stencil.first + lattice.taps());
    }
  }
}

TEST_P(Lattices, SaveMostRaysAndKeepTheAccuracy) {
  const Stage stage = tolerant(block(216, 201));
  const Frame frame = frameOf(stage);
  EXPECT_LT(frame.statistics.rays, 201U * 201 / 8);
  EXPECT_GT(psnr(stage, frame.pixels), 52);
  EXPECT_GT(accuracyOf(tolerant(clumps(3000, 100))), 52);
}

TEST_P(Lattices, FollowTheToleranceDownToARayForEveryPixel) {
  Stage stage = block(216, 96);
  const Frame full = frameOf(stage);
  EXPECT_EQ(full.statistics.rays, 96U * 96);
  float previousError = 1;
  std::uint64_t previousPairs = 0;
  for (const double tolerance : {5e-2, 3e-3, 2e-4}) {
    stage.request.pixelTolerance = tolerance;
    const Frame frame = frameOf(stage);
    const float error = largestDifference(frame.pixels, full.pixels);
    EXPECT_LT(std::exchange(previousPairs, frame.statistics.pairs), frame.statistics.pairs);
    EXPECT_GT(std::exchange(previousError, error), 2 * error);
  }
  EXPECT_EQ(previousPairs, full.statistics.pairs);
}

TEST_P(Lattices, KeepEveryKindOfPictureNearThatOfARayForEveryPixel) {
  const auto decibelsOf = [&](const Stage& stage) {
    const std::vector<Rgba> full = picture(stage, backend()), saved = picture(tolerant(stage), backend());
    double squares = 0;
    for (std::size_t i = 0; i < 4 * full.size(); ++i) {
      squares += std::pow(full[i / 4][i % 4] - saved[i / 4][i % 4], 2);
    }
    EXPECT_GT(squares, 0);
    return -10 * std::log10(squares / (4.0 * static_cast<double>(full.size())));
  };
  const Stage plain = block(216, 96);
  Stage stage = plain;
  stage.optics.lighting = Lighting{0.2F, 0.8F, 0.3F, 20};
  EXPECT_GT(decibelsOf(stage), 50) << "lit";
  stage = plain;
  stage.optics.opacity = opacityCurve({0, 3}, {0.05, 0.3});
  EXPECT_GT(decibelsOf(stage), 50) << "with a visible zero";
  stage = plain;
  stage.settings.weighting = Weighting::Volume;
  EXPECT_GT(decibelsOf(stage), 45) << "normalised";
  stage = plain;
  stage.optics.mode = BlendMode::MaximumIntensity;
  stage.optics.colour = rainbow(0, 3);
  stage.optics.opacity = opacityCurve({0, 0.75}, {0, 1});
  EXPECT_GT(decibelsOf(stage), 50) << "maximum";
}

TEST_P(Lattices, LeaveNoGlowMoreThanOneSpacingBeyondTheRimUnderALogarithmicMap) {
  // The rays lie an eighth of the radius apart.
  Stage stage = tolerant(oneParticle(96));
  stage.view.parallelScale = 2.4;
  stage.optics = shells(1e-7, 1, 0.5, true);
  const Frame frame = frameOf(stage);
  for (int i = 0; i < 96 * 96; ++i) {
    const Vector origin = stage.view.ray(i % 96, i / 96).first;
    if (std::hypot(origin.x, origin.y) > 1.125) {
      ASSERT_LT(frame.pixels[i][3], 0.5 / 255) << i;
    }
  }
}

TEST_P(Lattices, KeepTheirReadingsForNewColoursLevelsAndCrops) {
  Stage stage = tolerant(clumps(2000, 48));
  stage.request.camera = stage.view.camera();
  const Field field(stage.particles, stage.settings);
  const auto pairsOf = [&](const Stage& edited) {
    const Frame frame = renderFrame(field, Classifier(edited.optics, field), edited.request, backend());
    const auto fresh = freshBackend();
    EXPECT_EQ(largestDifference(frame.pixels, render(edited, *fresh).pixels), 0);
    return frame.statistics.pairs;
  };
  stage.optics.opacity = opacityCurve({0, 300}, {0, 0.01});
  EXPECT_GT(pairsOf(stage), 0U);
  stage.optics = shells(0.1, 100, 0.05, true);
  EXPECT_EQ(pairsOf(stage), 0U);
  stage.request.crops = {{{}, {1, 1, 0}}};
  EXPECT_EQ(pairsOf(stage), 0U);
  stage.optics.mode = BlendMode::Isosurface;
  stage.optics.isoValues = {2};
  EXPECT_EQ(pairsOf(stage), 0U);

  stage.view.eye.x += 1e-3;
  stage.request.camera = stage.view.camera();
  EXPECT_GT(pairsOf(stage), 0U);
  stage.request.memoryLimit = 1 << 20;
  pairsOf(stage);
  EXPECT_GT(pairsOf(stage), 0U) << "they do not fit";
}

TEST_P(Lattices, SumLaterWhatAnOpaquePictureLeftOut) {
  Stage stage = tolerant(block(32768, 40));
  stage.view = {{0, 0, 5}, {}, 40, 30, 0.3};
  stage.request.camera = stage.view.camera();
  const Field field(stage.particles, stage.settings);
  Optics opaque = stage.optics;
  opaque.opacity = opacityCurve({0, 0.1}, {0, 1});
  const Frame first = renderFrame(field, Classifier(opaque, field), stage.request, backend());
  const Frame second = renderFrame(field, Classifier(stage.optics, field), stage.request, backend());
  const Frame alone = render(stage, *freshBackend());
  EXPECT_LT(first.statistics.pairs, 0.8 * static_cast<double>(alone.statistics.pairs));
  EXPECT_EQ(first.statistics.pairs + second.statistics.pairs, alone.statistics.pairs);
  EXPECT_EQ(largestDifference(second.pixels, alone.pixels), 0);
}

TEST_P(Lattices, NeverLoseAParticleTwoPixelsWide) {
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
  EXPECT_LT(saved.statistics.pairs, full.statistics.pairs / 2);
  int pixelsOfParticles = 0;
  for (int i = 0; i < 128 * 128; ++i) {
    const Vector origin = stage.view.ray(i % 128, i / 128).first;
    const auto covers = [&](const Particle& p) {
      return std::hypot(p.position.x - origin.x, p.position.y - origin.y) < p.radius;
    };
    if (std::any_of(stage.particles.begin() + 1, stage.particles.end(), covers)) {
      ++pixelsOfParticles;
      EXPECT_LT(largestDifference({full.pixels[i]}, {saved.pixels[i]}), 0.5 / 255) << i;
    }
  }
  EXPECT_GE(pixelsOfParticles, 2 * 64);
}

TEST_P(Lattices, NeverLoseThinGeometryOrAThinCrop) {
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
