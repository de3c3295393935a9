#include "Core/Conventions/RadiusFit.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Tables/BuiltInKernels.h"

namespace sph {
namespace {

/// The radii that are tried, in particle spacings.
constexpr double narrowestSupport = 1.6, widestSupport = 4;
constexpr double agreeingShare = 0.5;

std::optional<RadiusFit> bestFit(const DensityTest& test, const std::vector<const Kernel*>& kernels,
                                 DensityTest::Scale scale) {
  constexpr double step = 1.02;
  const auto closer = [](const RadiusFit& a, const RadiusFit& b) { return a.mismatch < b.mismatch; };
  RadiusFit best;
  // Kernels differ by less than a coarse step does, so each is refined before they are compared.
  for (const Kernel* kernel : kernels) {
    RadiusFit own;
    const auto consider = [&](double factor) {
      own = std::min(own, {kernel, factor, test.agreement({kernel, factor}, agreeingShare, scale).mismatch},
                     closer);
    };
    for (int index = 0; narrowestSupport * std::pow(step, index) < widestSupport; ++index) {
      consider(narrowestSupport * std::pow(step, index));
    }
    for (const double part : {0.1, 0.01}) {
      const double coarse = own.radius;
      for (int index = -9; index <= 9; ++index) {
        consider(coarse * std::pow(step, index * part));
      }
    }
    best = std::min(best, own, closer);
  }
  const bool standsOut =
      best.mismatch <= closeMismatch && test.isSharp({best.kernel, best.radius}, agreeingShare, scale, 2);
  return standsOut ? std::optional(best) : std::nullopt;
}

}  // namespace

std::optional<RadiusFit> fitConstantRadius(const Neighbours& neighbours, Particles sample, bool withMass,
                                           double spacing, const Kernel* kernel,
                                           const std::optional<Box>& periodicBox) {
  if (!looksSummed(sample)) {
    return std::nullopt;
  }
  for (Particle& particle : sample) {
    particle.radius = spacing;
  }
  const std::vector<const Kernel*> kernels =
      kernel ? std::vector{kernel}
             : std::vector{&builtInKernel("Cubic Spline"), &builtInKernel("Wendland C2"),
                           &builtInKernel("Quintic Spline")};
  const DensityTest test(neighbours, sample, widestSupport * DensityTest::aside, withMass, periodicBox);
  std::optional<RadiusFit> fit = withMass ? bestFit(test, kernels, DensityTest::Scale::Fixed) : std::nullopt;
  if (!fit) {
    fit = bestFit(test, kernels, DensityTest::Scale::Free);
  }
  if (fit) {
    fit->radius *= spacing;
  }
  return fit;
}

}  // namespace sph
