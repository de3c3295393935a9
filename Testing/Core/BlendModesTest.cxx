#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(BlendModes);

Stage inMode(Stage stage, BlendMode mode, double highest) {
  stage.optics.mode = mode;
  stage.optics.colour = rainbow(0, highest);
  stage.optics.opacity = opacityCurve({0, highest / 4}, {0, 1});
  return stage;
}

TEST_P(BlendModes, MaximumIntensityMatchesTheDirectSum) {
  EXPECT_GT(accuracyOf(inMode(block(1000, 24), BlendMode::MaximumIntensity, 3)), 45);
}

TEST_P(BlendModes, ColumnIntegralMatchesTheDirectSum) {
  EXPECT_GT(accuracyOf(inMode(block(1000, 24), BlendMode::ColumnIntegral, 2)), 45);
}

TEST_P(BlendModes, WeightedAverageMatchesTheDirectSum) {
  Stage stage = inMode(block(1000, 24), BlendMode::WeightedAverage, 2);
  stage.settings.weighting = Weighting::Mass;
  for (Particle& particle : stage.particles) {
    particle.mass *= particle.density = 1 + 8 * particle.opacityValue;
  }
  stage.view.angle = 18;
  EXPECT_GT(accuracyOf(stage), 45);
}

TEST_P(BlendModes, AnOutlierOfTheSameSizeLeavesTheOtherParticlesAsTheyAre) {
  for (const BlendMode mode : {BlendMode::Composite, BlendMode::ColumnIntegral, BlendMode::WeightedAverage}) {
    // Such values stand for missing ones in many files.
    for (const std::vector<double>& outliers : {std::vector{1e20}, {-3.4e38}, {1e20, 9.97e36}}) {
      Stage stage = inMode(block(1000, 16), mode, 2);
      stage.settings.weighting = mode == BlendMode::WeightedAverage ? Weighting::Mass : Weighting::None;
      stage.optics.unitDistance = 1;
      stage.optics.opacity = opacityCurve({0, 2}, {0, 0.9});
      stage.view.angle = 18;
      for (const double value : outliers) {
        stage.particles.push_back({{0, 50, 0}, stage.particles[0].radius, 1e-3, 1, value});
      }
      EXPECT_GT(accuracyOf(stage), 45) << static_cast<int>(mode) << " " << outliers.back();
    }
  }
}

TEST_P(BlendModes, ColumnIntegralKeepsTheMassOfParticlesSmallerThanAPixel) {
  for (const int size : {16, 128}) {
    Stage stage = inMode(clumps(3000, size), BlendMode::ColumnIntegral, 1);
    stage.view.parallelScale = 3;
    stage.view.nearPlane = -3;
    double mass = 0;
    for (const double column : projection(stage, backend())) {
      mass += std::isnan(column) ? 0 : column * std::pow(6.0 / size, 2);
    }
    EXPECT_NEAR(mass, 1, 1e-3) << size;
  }
}

TEST_P(BlendModes, APeriodicBoxProjectsFlatUpToItsEdges) {
  Stage stage = inMode(oneParticle(20), BlendMode::ColumnIntegral, 1);
  stage.particles.clear();
  for (int i = 0; i < 10 * 10 * 3; ++i) {
    const int y = i / 10 % 10, z = i / 100;
    stage.particles.push_back({{0.1 * (i % 10) + 7, 0.1 * y - 0.5, 0.1 * z}, 0.24, 1e-3});
  }
  stage.settings.periodicBox = Box{{-0.5, -0.5, 0}, {0.5, 0.5, 0.3}};
  stage.view.parallelScale = 0.5;
  for (const double column : projection(stage, backend())) {
    ASSERT_NEAR(column, 0.3, 0.003);
  }
}

TEST_P(BlendModes, ANormalisedConstantIsThatConstantUpToTheFreeSurface) {
  Stage stage = inMode(block(512, 24), BlendMode::MaximumIntensity, 1);
  stage.settings.weighting = Weighting::Volume;
  Particles weights = stage.particles;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    stage.particles[i].value = 300;
    weights[i].value = 1;
  }
  // The maximum over a thin slice is the field in it.
  stage.view = {{0, 0, 5}, {}, 24, 30, 0.7};
  stage.request.crops = {{{0, 0, 0.45}, {0, 0, 1}}, {{0, 0, 0.4501}, {0, 0, -1}}};
  const std::vector<double> values = projection(stage, backend());
  int faded = 0;
  for (int i = 0; i < 24 * 24; ++i) {
    const Vector origin = stage.view.ray(i % 24, i / 24).first;
    const double weight = directValue(weights, {origin.x, origin.y, 0.45});
    if (weight > 0.1) {
      ASSERT_NEAR(values[i], 300, 3);
      faded += weight < 0.5 ? 1 : 0;
    }
  }
  EXPECT_GT(faded, 20);
}

TEST_P(BlendModes, NormalisedAndLitPicturesMatchTheDirectSum) {
  Stage stage = block(1000, 24);
  stage.settings.weighting = Weighting::Volume;
  EXPECT_GT(accuracyOf(stage), 45);
  stage.optics.lighting = Lighting{0.2F, 0.8F, 0.2F, 10};
  EXPECT_GT(accuracyOf(stage), 45);
}

TEST_P(BlendModes, OpacityByASecondArrayMatchesTheDirectSum) {
  Stage stage = block(1000, 24);
  stage.settings.separateOpacity = true;
  stage.optics.opacity = opacityCurve({0.2, 0.5, 0.8}, {0, 0.6, 0.05});
  EXPECT_GT(accuracyOf(stage), 45);
}

TEST_P(BlendModes, ShadingMatchesTheDirectSum) {
  for (Stage stage : {block(1000, 24), clumps(2000, 24)}) {
    stage.optics.lighting = Lighting{0.2F, 0.8F, 0.3F, 20};
    EXPECT_GT(accuracyOf(stage), 45);
  }
}

Stage isosurfaces(Stage stage, const std::vector<double>& values, const std::vector<double>& opacities) {
  stage.optics.mode = BlendMode::Isosurface;
  stage.optics.isoValues = values;
  stage.optics.isoOpacities = opacities;
  stage.optics.lighting = Lighting{};
  return stage;
}

TEST_P(BlendModes, IsosurfacesMatchTheDirectSum) {
  EXPECT_GT(accuracyOf(isosurfaces(block(1000, 24), {1.5, 0.6, 1}, {0.9, 0.2, 0.4})), 45);
}

Stage liquid(double opacity) {
  Stage stage = block(1000, 40);
  stage.settings.weighting = Weighting::Volume;
  stage.optics.mode = BlendMode::FreeSurface;
  stage.optics.surfaceOpacity = opacity;
  stage.optics.lighting = Lighting{0.2F, 0.8F, 0.2F, 10};
  return stage;
}

TEST_P(BlendModes, AFreeSurfaceMatchesTheDirectSum) {
  EXPECT_GT(accuracyOf(liquid(1)), 45);
  EXPECT_GT(accuracyOf(liquid(0.4)), 45);
}

TEST_P(BlendModes, ACropClosesALiquidAndASeamDoesNot) {
  Stage stage = liquid(0.5);
  stage.view = {{0, 0, 5}, {}, 16, 30, 0.2};
  stage.optics.lighting = Lighting{};
  stage.optics.colour.at = [](double) { return Rgb{1, 1, 1}; };
  // Faces at 60 and 0 degrees to the rays.
  stage.request.crops = {{{0, 0, 0.1}, {std::sqrt(3), 0, -1}}, {{0, 0, -0.3}, {0, 0, 2}}};
  for (const Rgba& pixel : frameOf(stage).pixels) {
    ASSERT_NEAR(pixel[3], 0.75, 1e-5);
    ASSERT_NEAR(pixel[0], 0.5 * 0.5 + 0.25, 1e-5);
  }
  stage.request.seams.swap(stage.request.crops);
  EXPECT_EQ(frameOf(stage).pixels, std::vector<Rgba>(16UL * 16));
}

TEST_P(BlendModes, OneParticlesIsosurfaceIsASphereWithTheRightNormals) {
  // The cubic spline falls to a quarter of its peak at half its radius.
  constexpr int size = 96;
  Stage stage = isosurfaces(oneParticle(size), {0.25}, {1});
  stage.optics.colour.at = [](double) { return Rgb{1, 1, 1}; };
  stage.view.parallelScale = 0.6;
  const double pixel = 1.2 / size;
  Frame frame = frameOf(stage);
  double worstDegrees = 0;
  for (int i = 0; i < size * size; ++i) {
    const Vector origin = stage.view.ray(i % size, i / size).first;
    const double miss = std::hypot(origin.x, origin.y);
    if (std::abs(miss - 0.5) > pixel / 2) {
      ASSERT_EQ(frame.pixels[i][3], miss < 0.5 ? 1 : 0);
    }
    if (miss < 0.5 - pixel / 2) {
      worstDegrees = std::max(
          worstDegrees,
          std::abs(std::acos(std::min(frame.pixels[i][0], 1.0F)) - std::asin(miss / 0.5)) * 180 / pi);
    }
  }
  RecordProperty("degrees", std::to_string(worstDegrees));
  EXPECT_LT(worstDegrees, 2);
}

}  // namespace
}  // namespace sph::test
