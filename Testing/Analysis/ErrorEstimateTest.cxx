#include <gtest/gtest.h>

#include "Core/Analysis/ErrorEstimate.h"
#include "Core/Tables/KernelTable.h"
#include "Testing/Support/Scenes.h"

namespace sph {
namespace {

TEST(MeasuredError, OfOneParticleIsTheTablesError) {
  test::Stage stage = test::oneParticle();
  for (const Configuration& configuration : {Configuration{2, 2, 128}, {3, 2, 128}, {2, 4, 128}}) {
    stage.settings.configuration = configuration;
    const double measured = measureError({stage.particles, stage.settings}, stage.particles);
    EXPECT_NEAR(
        measured / stage.settings.table->approximationError(configuration.pieces, configuration.order), 1,
        0.15);
  }
}

TEST(Configurations, ReportWhatForcingThemDraws) {
  // One radius and values over six decades, which a forced width of 32 bits splits into more bands.
  test::Stage stage = test::block(216, 1);
  for (std::size_t i = 0; i < stage.particles.size(); ++i) {
    stage.particles[i].value = std::pow(10.0, static_cast<double>(i % 7));
  }
  for (const int bits : {0, 32}) {
    stage.settings.configuration.integerBits = bits;
    const auto reports = reportConfigurations({stage.particles, stage.settings}, stage.particles);
    ASSERT_EQ(reports.size(), 23U * 4);
    for (const ConfigurationReport& report : reports) {
      FieldSettings forced = stage.settings;
      forced.configuration = report.quantization.configuration;
      EXPECT_EQ(report.quantization.combinedError(), Field(stage.particles, forced).combinedError());
    }
  }
}

TEST(DirectSum, IsUntouchedByQuantaThatOverflow) {
  test::Stage stage = test::oneParticle();
  stage.settings.configuration = {4, 3, 64};
  stage.settings.manualQuanta.value = 1e-22;
  const Comparison comparison(stage.particles, stage.settings);
  EXPECT_NEAR(comparison.fieldAlong(lineBetween({0, 0, 0}, {0.5, 0, 0}, 1)).directSum[1], 0.25, 1e-6);
  EXPECT_GT(measureError(comparison, stage.particles), 0.9);
}

}  // namespace
}  // namespace sph
