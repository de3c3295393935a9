#include <gmock/gmock.h>

#include "Core/Error.h"
#include "Core/Field/Configurations.h"
#include "Core/Field/LineSweep.h"
#include "Core/Tables/KernelTable.h"
#include "Testing/Support/DirectSum.h"

namespace sph::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Line lineThrough(const Vector& point, double reach) {
  Line line{point, unit({1, 0.3, 0.2}), {}};
  for (int i = -100; i <= 100; ++i) {
    line.distances.push_back(reach * i / 100);
  }
  return line;
}

/// The relative L2 error of the quantised field on a line.
double errorOn(const Line& line, const Stage& stage) {
  const LineValues found = sweepLine(Field(stage.particles, stage.settings), line);
  EXPECT_TRUE(found.closed);
  double errors = 0;
  double squares = 0;
  for (std::size_t i = 0; i < line.distances.size(); ++i) {
    const double exact = directValue(stage.particles, line.origin + line.distances[i] * line.direction);
    errors += std::pow(found.values[i] - exact, 2);
    squares += exact * exact;
  }
  return std::sqrt(errors / squares);
}

void expectRefusal(const Stage& stage, const char* cause) {
  EXPECT_THAT([&] { Field(stage.particles, stage.settings); },
              testing::ThrowsMessage<Error>(HasSubstr(cause)));
}

/// One large particle at the origin, and many that are a thousand times smaller far away.
Stage largeBesideTiny() {
  Stage stage = oneParticle();
  for (int i = 0; i < 50; ++i) {
    stage.particles.push_back({{1e-3 * i, 5, 0}, 1e-3, 1});
  }
  return stage;
}

TEST(Bands, KeepLargeParticlesAccurateBesideTinyOnes) {
  const Stage stage = largeBesideTiny();
  EXPECT_EQ(Field(stage.particles, stage.settings).bandCount(), 2);
  EXPECT_LT(errorOn(lineThrough({0, 0.2, 0}, 1), stage), 2e-3);
  EXPECT_LT(errorOn(lineThrough({0.02, 5, 0}, 3e-3), stage), 2e-3);
}

TEST(Bands, KeepFaintParticlesAccurateBesideBrightOnesOfTheSameSize) {
  Stage stage = oneParticle();
  stage.particles.push_back({{0, 5, 0}, 1, 1, 1, 1e12});
  EXPECT_LT(errorOn(lineThrough({0, 0.2, 0}, 1), stage), 2e-3);
}

TEST(Bands, OfOneOctaveAreFewHoweverWidelyThePeaksDiffer) {
  Stage stage = oneParticle();
  for (int decade = 1; decade < 320; ++decade) {
    stage.particles.push_back({{0, 3.0 * decade, 0}, 1, 1, 1, std::pow(10, -decade)});
  }
  const Field field(stage.particles, stage.settings);
  EXPECT_EQ(field.bandCount(), 5);
  EXPECT_THAT(field.warnings(), IsEmpty());
  EXPECT_LT(errorOn(lineThrough({0, 3 * 14 + 0.2, 0}, 1), stage), 2e-3);
}

TEST(Quanta, ThatAreGlobalAndTooCoarseGetAWarningWithTheError) {
  Stage stage = largeBesideTiny();
  stage.settings.globalQuanta = true;
  stage.settings.configuration = {4, 4, 64};
  const Field field(stage.particles, stage.settings);
  EXPECT_EQ(field.bandCount(), 1);
  EXPECT_GT(errorOn(lineThrough({0, 0.2, 0}, 1), stage), 0.5);
  EXPECT_THAT(field.warnings(), ElementsAre(HasSubstr("expected quantization error")));
}

TEST(Quanta, SetByHandAreUsedAndCheckedAgainstTheField) {
  Stage stage = oneParticle();
  stage.settings.configuration = {4, 3, 64};
  stage.settings.manualQuanta = {1e-4, 1e-18};
  const Field field(stage.particles, stage.settings);
  EXPECT_EQ(field.bands()[0].quanta.length, 1e-4);
  EXPECT_DOUBLE_EQ(field.bands()[0].quanta.value[0], 1e-18);
  EXPECT_THAT(field.warnings(), IsEmpty());
  stage.settings.manualQuanta.value = 1e-20;
  EXPECT_THAT(Field(stage.particles, stage.settings).warnings(), ElementsAre(HasSubstr("may overflow")));
}

TEST(Quanta, MinimiseTheEstimatedError) {
  const Kernel& kernel = builtInTable("Wendland C2")->kernel();
  for (int order = 1; order <= maxOrder; ++order) {
    const double best = bestLengthQuantum(kernel, order, 1e-12, 3, 0.2);
    for (const double factor : {0.99, 1.01}) {
      EXPECT_LT(quantizationError(kernel, order, {best, 1e-12}, 3, 0.2),
                quantizationError(kernel, order, {factor * best, 1e-12}, 3, 0.2));
    }
  }
}

TEST(Quanta, LeaveRoomForTheLargestSum) {
  Stage coincident = oneParticle();
  coincident.particles.resize(5000, coincident.particles[0]);
  for (const Stage& stage : {block(1000, 8), clumps(3000, 8), coincident}) {
    const Field field(stage.particles, stage.settings);
    std::vector<Particles> members(field.bands().size());
    for (const Particle& particle : stage.particles) {
      members[field.bandOf(particle)].push_back(particle);
    }
    for (std::size_t band = 0; band < members.size(); ++band) {
      double largest = 0;
      for (const Particle& particle : members[band]) {
        largest = std::max(largest, directValue(members[band], particle.position));
      }
      EXPECT_GT(field.bands()[band].quanta.largest[0], largest);
      EXPECT_LT(field.bands()[band].quanta.largest[0], 200 * largest);
    }
  }
}

TEST(Configuration, IsTheCheapestThatMeetsTheTarget) {
  Stage stage = block(1000, 8);
  double cost = 0;
  for (const double target : {0.1, 0.02, 2e-3, 5e-4}) {
    stage.settings.targetError = target;
    const Field field(stage.particles, stage.settings);
    EXPECT_LT(errorOn(lineThrough({}, 1), stage), target);
    EXPECT_GT(relativeCost(field.configuration()), cost);
    cost = relativeCost(field.configuration());
    for (const Configuration& other : allConfigurations(*stage.settings.table)) {
      EXPECT_TRUE(relativeCost(other) >= cost ||
                  quantize(field.census(), stage.settings, other).guardedError() > target);
    }
  }
}

TEST(Field, InExtremeUnitsIsAsAccurate) {
  for (const double size : {1e-15, 1e11, 1e25}) {
    Stage stage = oneParticle();
    stage.particles[0] = {{}, size, 1e40, 1e-24, 1e7};
    EXPECT_LT(errorOn(lineThrough({0, 0.3 * size, 0}, size), stage), 2e-3) << size;
  }
}

TEST(Field, RefusesWhatIsBeyondItsLimits) {
  Stage stage = oneParticle();
  stage.settings.configuration = {1, 1, 0};
  expectRefusal(stage, "no entry for Pieces 1, Order 1");
  stage.settings.configuration = {4, 3, 48};
  expectRefusal(stage, "Integer Bits 48");

  stage = oneParticle();
  stage.settings.periodicBox = Box{{0, 0, 0}, {1, 0, 1}};
  expectRefusal(stage, "no volume");
  stage.settings.periodicBox = Box{{0, 0, 0}, {1e-4, 1e-4, 1e-4}};
  expectRefusal(stage, "images");

  stage = oneParticle();
  stage.particles.push_back({{}, 1e-30});
  expectRefusal(stage, "18 decades");
  stage.particles[1] = {{}, 1, 1e300, 1e-300};
  expectRefusal(stage, "1e280");
}

}  // namespace
}  // namespace sph::test
