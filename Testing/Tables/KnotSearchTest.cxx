#include <random>

#include "LUTGenerator/KnotSearch.h"
#include "Testing/Tables/Support.h"

namespace sph {
namespace {

TEST(CubicTable, HasTheErrorsOfThePapersFigure) {
  const double figure[4][6] = {{0, 0.106316306613374, 0, 0.0533987770065947, 0, 0.00853283332898273},
                               {0.0579492894294634, 0.0577694758801597, 0.0270944310632377,
                                0.00454428903348760, 0.00322446021459762, 0.00133487883301723},
                               {0.0476217249112189, 0.0110676106608898, 0.0107138845645221,
                                0.00101729884209219, 0.000592716195927300, 0.000170378565776039},
                               {0.0455525784862875, 0.00827470955036559, 0.000925355941451358,
                                0.000166750209347242, 0.0000324814641680290, 6.92753461586753e-6}};
  const auto table = builtInTable("Cubic Spline");
  ASSERT_EQ(table->configurations().size(), 21U);
  for (const OptimalKnots& knots : table->configurations()) {
    EXPECT_NEAR(knots.error / figure[knots.pieces - 1][knots.order - 1], 1, 0.01)
        << "K = " << knots.pieces << ", D = " << knots.order;
  }
}

TEST(CommittedTables, HoldTheirKernelsAndAreCached) {
  for (const std::string& name : builtInKernelNames()) {
    const auto table = builtInTable(name);
    EXPECT_EQ(table, builtInTable(name));
    EXPECT_EQ(table->kernel().supportFactor(), builtInKernel(name).supportFactor());
    for (int step = 0; step < 100; ++step) {
      ASSERT_NEAR(table->kernel()(step / 100.0) / builtInKernel(name)(step / 100.0), 1, 1e-13) << name;
    }
  }
  EXPECT_THAT([] { builtInTable("Cubic"); }, failsWith("\"Cubic Spline\", \"Quartic Spline\""));
}

TEST(CommittedTables, AreRegeneratedAtASampleOfEntries) {
  std::mt19937 random(1);
  for (const std::string& name : builtInKernelNames()) {
    for (const OptimalKnots& knots : builtInTable(name)->configurations()) {
      const std::size_t index = random() % knots.fractions.size();
      const double distance = (index + 0.5) / knots.fractions.size();
      const RayOptimum found = optimizeRay(builtInKernel(name), {knots.pieces, knots.order}, distance, 128);
      EXPECT_THAT(found.fractions, testing::Pointwise(testing::DoubleNear(1e-6), knots.fractions[index]))
          << name << ", K = " << knots.pieces << ", D = " << knots.order << ", distance " << distance;
    }
  }
}

TEST(CommittedTables, HaveTheErrorThatIsRegeneratedAtAnotherPrecision) {
  SearchSettings settings;
  settings.precisionBits = 256;
  const KernelTable table =
      generateTable(builtInKernel("Cubic Spline"), {{4, 6}}, settings, [](const auto&) {});
  EXPECT_NEAR(table.approximationError(4, 6) / builtInTable("Cubic Spline")->approximationError(4, 6), 1,
              1e-9);
}

TEST(KnotSearch, FindsTheExactFitOfAKernelThatHasOne) {
  // Along any ray, (1 - u^2)^2 is a single even quartic that ends with the chord.
  const Kernel biweight("Biweight", 1, {{1, {0, 0, 4, -4, 1}}});
  const RayOptimum found = optimizeRay(biweight, {1, 4}, 0.3, 128);
  EXPECT_NEAR(found.fractions[0], 1, 1e-2);
  EXPECT_LT(found.squaredError, 1e-15);
}

}  // namespace
}  // namespace sph
