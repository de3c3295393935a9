#include <cmath>
#include <map>

#include "Core/Tables/BuiltInKernels.h"
#include "Testing/Tables/Support.h"

namespace sph {
namespace {

double cut(double x, int power) {
  return std::pow(std::max(x, 0.0), power);
}

/// sinc(pi u)^Power over its integral.
template <int Power>
double sinc(double u) {
  const auto shape = [](double v) {
    return v == 0 ? 1 : std::pow(std::sin(M_PI * std::min(v, 1 - v)) / (M_PI * v), Power);
  };
  static const double volume = 4 * M_PI * simpson(0, 1, 20000, [&](double v) { return v * v * shape(v); });
  return u < 1 ? shape(u) / volume : 0;
}

/// The published formulas with their normalisations in three dimensions (Dehnen and Aly 2012).
const std::map<std::string, double (*)(double)> formulas{
    {"Cubic Spline", [](double u) { return 16 / M_PI * (cut(1 - u, 3) - 4 * cut(0.5 - u, 3)); }},
    {"Quartic Spline",
     [](double u) {
       return 15625 / (512 * M_PI) * (cut(1 - u, 4) - 5 * cut(0.6 - u, 4) + 10 * cut(0.2 - u, 4));
     }},
    {"Quintic Spline",
     [](double u) {
       return 2187 / (40 * M_PI) * (cut(1 - u, 5) - 6 * cut(2.0 / 3 - u, 5) + 15 * cut(1.0 / 3 - u, 5));
     }},
    {"Wendland C2", [](double u) { return 21 / (2 * M_PI) * cut(1 - u, 4) * (1 + 4 * u); }},
    {"Wendland C4",
     [](double u) { return 495 / (32 * M_PI) * cut(1 - u, 6) * (1 + 6 * u + 35 * u * u / 3); }},
    {"Wendland C6",
     [](double u) { return 1365 / (64 * M_PI) * cut(1 - u, 8) * (1 + 8 * u + 25 * u * u + 32 * u * u * u); }},
    {"Sinc 5", sinc<5>},
    {"Sinc 6", sinc<6>},
    {"Sinc 4+9", [](double u) { return 0.9 * sinc<4>(u) + 0.1 * sinc<9>(u); }},
    {"Gaussian", [](double u) {
       const double kept = std::erf(3) - 6 / std::sqrt(M_PI) * std::exp(-9);
       return 27 / std::pow(M_PI, 1.5) / kept * std::exp(-9 * u * u);
     }}};

TEST(Kernels, MatchTheirFormulasEvenInTheTail) {
  ASSERT_EQ(builtInKernelNames().size(), formulas.size());
  for (const auto& [name, formula] : formulas) {
    const Kernel& kernel = builtInKernel(name);
    for (int step = 0; step < 2000; ++step) {
      const double u = 1 - std::pow(0.99, step);
      ASSERT_NEAR(kernel(u) / formula(u), 1, 1e-12) << name << " at " << u;
    }
    for (const double u : {1.0, 1.5}) {
      EXPECT_EQ(kernel(u), 0);
      EXPECT_EQ(kernel.slope(u), 0);
    }
  }
}

TEST(Kernels, HaveTheDerivativesAndNormsOfTheirFormulas) {
  for (const auto& [name, function] : formulas) {
    const Kernel& kernel = builtInKernel(name);
    const auto formula = function;
    const auto slope = [formula](double u) { return (formula(u + 1e-6) - formula(u - 1e-6)) / 2e-6; };
    for (int step = 1; step < 100; ++step) {
      ASSERT_NEAR(kernel.slope(step / 100.0), slope(step / 100.0), 1e-7) << name;
    }
    const double squares = simpson(0, 1, 3000, [&](double u) { return std::pow(u * formula(u), 2); });
    const double slopes = simpson(0, 1, 3000, [&](double u) { return std::pow(u * slope(u), 2); });
    EXPECT_NEAR(kernel.norm(), std::sqrt(4 * M_PI * squares), 1e-9) << name;
    EXPECT_NEAR(kernel.slopeNorm(), std::sqrt(2 * slopes / 3), 1e-9) << name;
  }
}

TEST(Kernels, CubicSlopeNormIsThePapers) {
  // Doubling the support divides the squared slope by 256 and multiplies the volume by 8.
  EXPECT_NEAR(builtInKernel("Cubic Spline").slopeNorm() / std::sqrt(32), std::sqrt(14) / (7 * M_PI), 1e-12);
}

TEST(Kernels, HaveTheUsualSupportFactors) {
  std::vector<double> factors;
  for (const std::string& name : builtInKernelNames()) {
    factors.push_back(builtInKernel(name).supportFactor());
  }
  EXPECT_THAT(factors, testing::ElementsAre(2, 2.5, 3, 2, 2, 2, 3, 2, 2, 2));
}

TEST(Kernels, RefuseShapesThatCannotBeDrawn) {
  const auto make = [](const std::vector<KernelPiece>& shape) { return [=] { Kernel("Test", 2, shape); }; };
  EXPECT_THAT(make({}), failsWith("pieces"));
  EXPECT_THAT(make({{0.5, {1}}}), failsWith("must end at the support radius"));
  EXPECT_THAT(make({{1, {1}}, {1, {1}}}), failsWith("rise"));
  EXPECT_THAT(make({{1, {}}}), failsWith("coefficients"));
  EXPECT_THAT(make({{1, {0, -1}}}), failsWith("positive and finite"));
  EXPECT_THAT(make({{1, {0, NAN}}}), failsWith("positive and finite"));
  EXPECT_THAT(make({{1, {0, 1, -1}}}), failsWith("centre"));
  EXPECT_THAT([] { Kernel("two\nlines", 2, {{1, {0, 1}}}); }, failsWith("name"));
  EXPECT_THAT([] { Kernel("Test", 0, {{1, {0, 1}}}); }, failsWith("support radius"));
}

}  // namespace
}  // namespace sph
