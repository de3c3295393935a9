#include "Core/Field/Field.h"
#include "Testing/Core/BothBackends.h"

namespace sph::test {
namespace {

/// Of one sum over all space, in units of the kernel's own integral.
double integralOf(const Field& field, int sum) {
  double total = 0;
  for (const Band& band : field.bands()) {
    for (int index = band.firstCluster; index < band.firstCluster + band.tree.clusterCount(); ++index) {
      for (int i = 0; i < clusterSize; ++i) {
        total += field.amplitudes(index, sum)[i] * band.quanta.value[sum] *
                 std::pow(field.clusters()[index].radius[i] * band.quanta.length, 3);
      }
    }
  }
  return total * pi / 8;
}

TEST(MergedField, KeepsEverySumInASizeThatDoesNotGrow) {
  for (const int count : {250000, 1000000}) {
    Stage stage = block(count, 8);
    stage.settings.weighting = Weighting::Volume;
    stage.settings.separateOpacity = true;
    PerSum expected{};
    for (std::size_t i = 0; i < stage.particles.size(); ++i) {
      Particle& p = stage.particles[i];
      p.radius *= 1 + static_cast<double>(i % 3);
      expected = {expected[0] + p.mass * p.value, expected[1] + p.mass,
                  expected[2] + p.mass * p.opacityValue};
    }
    const Field field(stage.particles, stage.settings);
    ASSERT_NE(field.merged(), nullptr);
    EXPECT_LE(field.merged()->size(), 50000U);
    EXPECT_GE(field.merged()->size(), 10000U);
    for (int sum = 0; sum < maxSums; ++sum) {
      EXPECT_NEAR(integralOf(*field.merged(), sum), expected[sum], 1e-5 * expected[sum]);
    }
  }
}

SPH_ON_BOTH_BACKENDS(MergedPicture);

TEST_P(MergedPicture, ResemblesTheFullOneForAFractionOfThePairs) {
  Stage stage = block(250000, 48);
  stage.request.pixelTolerance = defaultPixelTolerance;
  const Frame full = frameOf(stage);
  stage.request.merged = true;
  const Frame merged = frameOf(stage);
  EXPECT_LT(merged.statistics.pairs, 0.7 * static_cast<double>(full.statistics.pairs));
  EXPECT_GT(psnr(stage, merged.pixels), 22);
}

}  // namespace
}  // namespace sph::test
