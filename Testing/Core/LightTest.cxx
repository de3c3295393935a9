// A light from above, and a clear liquid, against geometry and the laws of Fresnel and of Beer and Lambert.
#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(Light);

constexpr double degree = pi / 180;

/// One particle whose free surface is a white ball of radius 0.5, where the cubic spline has a quarter of its
/// peak.
Stage ball(const View& view) {
  Stage stage = oneParticle();
  stage.view = view;
  stage.settings.weighting = Weighting::Volume;
  stage.settings.targetError = 5e-4;
  stage.optics.mode = BlendMode::FreeSurface;
  stage.optics.surfaceLevel = 0.25;
  stage.optics.colour.at = [](double) { return Rgb{1, 1, 1}; };
  return stage;
}

struct Hit {
  std::size_t pixel;
  Vector normal, toCamera;
  double chord;
};

/// The rays that meet that ball, and do not graze it.
std::vector<Hit> hitsOf(const View& view) {
  std::vector<Hit> hits;
  for (int pixel = 0; pixel < view.size * view.size; ++pixel) {
    const auto [origin, direction] = view.ray(pixel % view.size, pixel / view.size);
    const Vector nearest = origin - dot(origin, direction) * direction;
    if (length(nearest) < 0.48) {
      const double half = std::sqrt(0.25 - dot(nearest, nearest));
      hits.push_back(
          {static_cast<std::size_t>(pixel), unit(nearest - half * direction), -1 * direction, 2 * half});
    }
  }
  EXPECT_GT(hits.size(), 50U);
  return hits;
}

/// From Snell's law and the angles, which the product does not use.
double fresnel(double cosine) {
  const double outer = std::max(std::acos(std::min(cosine, 1.0)), 1e-4),
               inner = std::asin(std::sin(outer) / 1.333);
  return (std::pow(std::sin(outer - inner) / std::sin(outer + inner), 2) +
          std::pow(std::tan(outer - inner) / std::tan(outer + inner), 2)) /
         2;
}

TEST_P(Light, FromAboveShadesABallByItsNormals) {
  for (const View& view : {View{{0, 0, 5}, {}, 16, 30, 0.6}, View{{0, 0, 2}, {0.4, 0, 0}, 24, 55}}) {
    for (const Sweep sweep : {Sweep::Binned, Sweep::Sorted}) {
      Stage stage = ball(view);
      stage.request.sweep = sweep;
      stage.optics.lighting = Lighting{0.1F, 0.7F, 0.2F, 8, 40};
      const Frame frame = frameOf(stage);
      for (const Hit& hit : hitsOf(view)) {
        const Vector up = unit(Vector{0, 1, 0} - hit.toCamera.y * hit.toCamera);
        const Vector toLight = std::cos(40 * degree) * hit.toCamera + std::sin(40 * degree) * up;
        const double expected =
            0.1 + 0.7 * std::max(dot(hit.normal, toLight), 0.0) +
            0.2 * std::pow(std::max(dot(hit.normal, unit(toLight + hit.toCamera)), 0.0), 8);
        ASSERT_NEAR(frame.pixels[hit.pixel][0], expected, 0.02) << hit.pixel;
      }
    }
  }
}

TEST_P(Light, FromAboveShadesTheFaceOfACrop) {
  Stage stage = ball({{0, 0, 5}, {}, 4, 30, 0.05});
  stage.optics.lighting = Lighting{0, 1, 0, 1, 40};
  for (const double tilt : {30 * degree, -30 * degree}) {
    stage.request.crops = {{{}, {0, -std::sin(tilt), -std::cos(tilt)}}};
    EXPECT_NEAR(frameOf(stage).pixels[5][0], std::cos(40 * degree - tilt), 1e-4);
  }
}

TEST_P(Light, AClearLiquidReflectsByFresnelsLaw) {
  Stage stage = ball({{0, 0, 5}, {}, 24, 30, 0.5});
  stage.optics.tintDepth = 1e9;
  const Frame frame = frameOf(stage);
  for (const Hit& hit : hitsOf(stage.view)) {
    ASSERT_NEAR(frame.pixels[hit.pixel][3] / fresnel(dot(hit.normal, hit.toCamera)), 1, 0.05) << hit.pixel;
  }
  // The sky lies above.
  EXPECT_GT(frame.pixels[21 * 24 + 12][0], 10 * frame.pixels[2 * 24 + 12][0]);
}

TEST_P(Light, AClearLiquidTintsByItsThicknessUpToWhatLiesInIt) {
  for (const Sweep sweep : {Sweep::Binned, Sweep::Sorted}) {
    for (const double share : {1.0, 0.5}) {
      Stage stage = ball({{0, 0, 5}, {}, 16, 30, 0.5, 1});
      stage.request.sweep = sweep;
      stage.optics.tintDepth = 0.7;
      stage.optics.colour.at = [](double) { return Rgb{0, 0.5, 1}; };
      stage.request.depth.assign(16UL * 16, share < 1 ? stage.view.depthOf(5) : 1);
      const Frame frame = frameOf(stage);
      for (const Hit& hit : hitsOf(stage.view)) {
        const double enters = 1 - fresnel(dot(hit.normal, hit.toCamera));
        const double passes = enters * std::exp(-share * hit.chord / 0.7);
        const Rgba& pixel = frame.pixels[hit.pixel];
        ASSERT_NEAR(1 - pixel[3], passes, 0.01) << hit.pixel;
        ASSERT_NEAR(pixel[2] - pixel[0], enters - passes, 0.01) << hit.pixel;
      }
    }
  }
}

}  // namespace
}  // namespace sph::test
