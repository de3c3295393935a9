#include "Core/Depth/Mixing.h"

#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

SPH_ON_BOTH_BACKENDS(Stops);

TEST_P(Stops, GiveThePicturesOfRaysThatEndThere) {
  for (const BlendMode mode : {BlendMode::Composite, BlendMode::Isosurface, BlendMode::FreeSurface}) {
    Stage stage = block(400, 24);
    stage.view.nearPlane = 0.5;
    stage.optics.mode = mode;
    stage.optics.isoValues = {0.3, 0.6, 0.9};
    stage.optics.isoOpacities = {0.3, 0.3, 0.3};
    stage.optics.surfaceOpacity = 0.5;
    stage.settings.weighting = mode == BlendMode::FreeSurface ? Weighting::Volume : Weighting::None;
    stage.request.crops = {{stage.view.target, {1, 1, 0.3}}};
    const auto pixels = static_cast<std::ptrdiff_t>(stage.view.size) * stage.view.size;
    // They lie before, within and behind the block, and every seventh pixel lacks the last two.
    const double middle = length(stage.view.target - stage.view.eye);
    std::vector<std::vector<float>> stops;
    for (const double offset : {-1.2, -0.3, -0.29, 0.1, 1.5}) {
      std::vector<float>& depths = stops.emplace_back(pixels);
      for (int i = 0; i < pixels; ++i) {
        depths[i] = offset > 0 && i % 7 == 0 ? 0 : stage.view.depthOf(middle + offset + 0.03 * (i % 5));
      }
    }
    stage.request.stops = stops;
    const std::vector<Rgba> all = frameOf(stage).pixels;
    stage.request.stops.clear();
    stops.emplace(stops.begin());
    ASSERT_EQ(all.size(), stops.size() * pixels);
    auto picture = all.begin();
    for (const std::vector<float>& depths : stops) {
      stage.request.depth = depths;
      EXPECT_LT(largestDifference({picture, picture + pixels}, frameOf(stage).pixels), 2e-3);
      picture += pixels;
    }
    EXPECT_GT(largestDifference({all.begin(), all.begin() + pixels}, std::vector<Rgba>(pixels)), 0.1);
  }
}

/// A volume that counts the work of mixing it.
struct Counted {
  explicit Counted(const Stage& stage)
      : field(stage.particles, stage.settings), classifier(stage.optics, field) {
    request.camera = stage.view.camera();
    whole = renderFrame(field, classifier, request, backend);
  }

  MixedVolume volume() {
    return {request, whole.pixels, [this](const FrameRequest& part) {
              Frame frame = renderFrame(field, classifier, part, backend);
              largest = std::max(largest, part.depth.size());
              rays += std::count_if(part.depth.begin(), part.depth.end(), [](float end) { return end > 0; });
              pairs += frame.statistics.pairs;
              return frame.aborted ? std::vector<Rgba>{} : std::move(frame.pixels);
            }};
  }

  Field field;
  Classifier classifier;
  FrameRequest request;
  CpuBackend backend;
  Frame whole;
  std::size_t largest = 0, rays = 0, pairs = 0;
};

std::vector<Rgba> mixtureOf(Counted& first, Counted& second) {
  std::vector<MixedVolume> volumes;
  volumes.push_back(first.volume());
  volumes.push_back(second.volume());
  return mixedPicture(volumes, {}, {});
}

Stage fog(unsigned seed, const Rgb& colour, int size) {
  Stage stage = block(2000, size, seed);
  stage.view.nearPlane = 1;
  stage.optics.colour = {{0}, false, [colour](double) { return colour; }};
  stage.optics.opacity = opacityCurve({0, 1}, {0, 0.5});
  stage.optics.unitDistance = 0.3;
  return stage;
}

TEST(Mixing, WorksInTilesAndRepeatsLittle) {
  Counted red(fog(1, {1, 0, 0}, 400)), blue(fog(2, {0, 0, 1}, 400));
  const std::vector<Rgba> mixed = mixtureOf(red, blue);
  std::size_t met = 0;
  for (std::size_t i = 0; i < mixed.size(); ++i) {
    const float alpha = 1 - (1 - red.whole.pixels[i][3]) * (1 - blue.whole.pixels[i][3]);
    ASSERT_NEAR(mixed[i][3], alpha, 1e-3);
    ASSERT_NEAR(mixed[i][0] + mixed[i][2], alpha, 1e-3);
    met += alpha > 0 ? 1 : 0;
  }
  EXPECT_GT(met, mixed.size() / 4);
  EXPECT_LE(red.largest, 256U * 256U);
  EXPECT_LE(red.rays, 2 * met);
  EXPECT_LT(red.pairs, 3 * red.whole.statistics.pairs / 2);
}

TEST(Mixing, EndsWhenItIsAborted) {
  Counted red(fog(1, {1, 0, 0}, 32)), blue(fog(2, {0, 0, 1}, 32));
  red.request.progress = [](double) { return false; };
  EXPECT_TRUE(mixtureOf(red, blue).empty());
  EXPECT_EQ(blue.rays, 0U);
}

}  // namespace
}  // namespace sph::test
