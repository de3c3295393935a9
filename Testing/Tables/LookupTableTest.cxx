#include <algorithm>
#include <cmath>

#include "Core/Tables/KernelTable.h"
#include "Testing/Tables/Support.h"

namespace sph {
namespace {

/// One row of a look-up table beside the function that it stands for.
struct Ray {
  const Kernel& kernel;
  const LookupTable& lookup;
  Profile profile;
  int entry;

  double squaredDistance() const { return (entry + 0.5) / lookup.entries; }
  double chord() const { return std::sqrt(1 - squaredDistance()); }
  const float* knot(int index) const { return lookup.row(entry) + index * lookup.knotLength(); }

  double exact(double t) const {
    const double r = std::min(std::sqrt(squaredDistance() + t * t), 1 - 1e-12);
    return (profile == Profile::Value ? kernel(r) : kernel.slope(r) / r) / kernel(0);
  }

  /// The function is 0 behind the last knot, so it is minus the changes still to come. For t below 0 this
  /// continues the innermost piece.
  double fitted(double t) const {
    double sum = 0;
    for (int index = 0; index < lookup.knotsPerSide(); ++index) {
      const double offset = std::min(t - knot(index)[0], 0.0);
      double change = 0;
      for (int power = lookup.order; power > 0; --power) {
        change = (change + knot(index)[power]) * offset;
      }
      sum -= change;
    }
    return sum;
  }

  /// The integral of `weigh(t, fitted - exact)` over the whole ray.
  template <typename Weigh>
  double integrate(const Weigh& weigh) const {
    double sum = 0;
    double start = 0;
    for (int index = 0; index <= lookup.knotsPerSide(); ++index) {
      const double end = index < lookup.knotsPerSide() ? knot(index)[0] : chord();
      sum += 2 * simpson(start, end, 60, [&](double t) { return weigh(t, fitted(t) - exact(t)); });
      start = end;
    }
    return sum;
  }
};

/// The L2 error over space, relative to the function's norm, from 256 of the rows.
double measuredError(const Kernel& kernel, const LookupTable& lookup, Profile profile) {
  const int stride = lookup.entries / 256;
  double squaredError = 0;
  double squaredNorm = 0;
  for (int entry = stride / 2; entry < lookup.entries; entry += stride) {
    const Ray ray{kernel, lookup, profile, entry};
    squaredError += ray.integrate([](double, double residual) { return residual * residual; });
    squaredNorm += ray.integrate([&](double t, double) { return ray.exact(t) * ray.exact(t); });
  }
  return std::sqrt(squaredError / squaredNorm);
}

void expectSoundRow(const Ray& ray) {
  float start = 0;
  for (int index = 0; index < ray.lookup.knotsPerSide(); ++index) {
    ASSERT_GT(ray.knot(index)[0] - start, 0.05 * ray.chord()) << "row " << ray.entry;
    start = ray.knot(index)[0];
  }
  ASSERT_LE(start, static_cast<float>(ray.chord())) << "row " << ray.entry;
  if (ray.lookup.pieces % 2 == 1) {
    const double t = ray.knot(0)[0] / 2;
    ASSERT_NEAR(ray.fitted(t), ray.fitted(-t), 1e-4) << "the central piece is not even in row " << ray.entry;
  }
}

/// A projection leaves a residual that is orthogonal to each of the paper's basis functions.
void expectProjection(const Ray& ray) {
  for (int index = 0; index < ray.lookup.knotsPerSide(); ++index) {
    const double start = index == 0 ? 0 : ray.knot(index - 1)[0];
    const double end = ray.knot(index)[0];
    const int step = index == 0 && ray.lookup.pieces % 2 == 1 ? 2 : 1;
    for (int power = step; power <= ray.lookup.order; power += step) {
      const double product = ray.integrate([&](double t, double residual) {
        return residual * (1 - std::pow(std::clamp((t - start) / (end - start), 0.0, 1.0), power));
      });
      ASSERT_NEAR(product / std::abs(ray.exact(0)), 0, 1e-5) << "row " << ray.entry << ", power " << power;
    }
  }
}

class LookupRows : public testing::TestWithParam<std::string> {};

TEST_P(LookupRows, AreSoundAndReproduceTheKernelWithTheStatedError) {
  const auto table = builtInTable(GetParam());
  ASSERT_EQ(table->configurations().size(), 21U);
  for (const OptimalKnots& knots : table->configurations()) {
    SCOPED_TRACE(testing::Message() << "K = " << knots.pieces << ", D = " << knots.order);
    const LookupTable lookup = makeLookupTable(*table, knots.pieces, knots.order);
    ASSERT_THAT(lookup.entries, testing::AnyOf(1024, 2048, 4096, 8192, 16384, 32768));
    ASSERT_EQ(lookup.rows.size(), static_cast<std::size_t>(lookup.entries) * lookup.rowLength());
    EXPECT_NEAR(measuredError(table->kernel(), lookup, Profile::Value) / knots.error, 1, 0.02);
    for (int entry = 0; entry < lookup.entries && !HasFatalFailure(); ++entry) {
      expectSoundRow({table->kernel(), lookup, Profile::Value, entry});
    }
  }
}

TEST_P(LookupRows, OfBothProfilesAreProjectionsOnTheSameKnots) {
  const auto table = builtInTable(GetParam());
  for (const auto& [pieces, order] : {std::pair{1, 4}, {2, 5}, {3, 3}, {4, 1}, {4, 3}}) {
    SCOPED_TRACE(testing::Message() << "K = " << pieces << ", D = " << order);
    const LookupTable value = makeLookupTable(*table, pieces, order);
    const LookupTable gradient = makeLookupTable(*table, pieces, order, Profile::Gradient);
    ASSERT_EQ(gradient.rows.size(), value.rows.size());
    for (std::size_t position = 0; position < value.rows.size(); position += value.knotLength()) {
      ASSERT_EQ(gradient.rows[position], value.rows[position]);
    }
    for (int tenth = 0; tenth < 10; ++tenth) {
      const int entry = (10 * tenth + 1) * value.entries / 100;
      expectProjection({table->kernel(), value, Profile::Value, entry});
      expectProjection({table->kernel(), gradient, Profile::Gradient, entry});
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, LookupRows, testing::ValuesIn(builtInKernelNames()), [](const auto& kernel) {
  std::string name = kernel.param;
  name.erase(
      std::remove_if(name.begin(), name.end(), [](char letter) { return letter == ' ' || letter == '+'; }),
      name.end());
  return name;
});

TEST(LookupTable, OfTheDefaultHas4096Rows) {
  EXPECT_EQ(makeLookupTable(*builtInTable("Cubic Spline"), 4, 3).entries, 4096);
}

TEST(LookupTable, OfOnePieceIgnoresAnOddOrder) {
  const auto table = builtInTable("Wendland C2");
  const LookupTable even = makeLookupTable(*table, 1, 4);
  const LookupTable odd = makeLookupTable(*table, 1, 5);
  ASSERT_EQ(odd.entries, even.entries);
  for (int entry = 0; entry < odd.entries; ++entry) {
    ASSERT_TRUE(std::equal(even.row(entry), even.row(entry + 1), odd.row(entry)));
    ASSERT_EQ(odd.row(entry)[5], 0);
  }
  EXPECT_EQ(table->approximationError(1, 5), table->approximationError(1, 4));
  EXPECT_EQ(table->approximationError(1, 1), 1);
}

TEST(LookupTable, IsRefusedForWhatIsNotAConfiguration) {
  const auto table = builtInTable("Cubic Spline");
  for (const auto& wrong : {std::pair{1, 1}, {1, 7}, {0, 3}, {5, 3}, {4, 0}, {4, 7}, {1, -1}}) {
    EXPECT_FALSE(table->has(wrong.first, wrong.second));
    EXPECT_THAT([&] { makeLookupTable(*table, wrong.first, wrong.second); }, failsWith("(4, 3)"));
  }
}

}  // namespace
}  // namespace sph
