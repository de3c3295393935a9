#include "Core/Conventions/RadiusFit.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Tables/BuiltInKernels.h"

namespace sph {
namespace {

/// The radii that are tried, in particle spacings.
constexpr double narrowestSupport = 1.6, widestSupport = 4;
constexpr double agreeingShare = 0.5;
constexpr std::size_t probeCount = 256;
/// The radius and the scale account for two levels of density, and the choice of the kernel for one.
constexpr int fewestLevels = 5;

/// The first particle of each density. Most of a lattice has one, which would outvote those that tell.
Particles differing(const Particles& sample) {
  constexpr double rounding = 1e-5;
  Particles probes;
  for (const Particle& particle : sample) {
    const auto isAlike = [&](const Particle& other) {
      return std::abs(other.density / particle.density - 1) < rounding;
    };
    if (probes.size() < probeCount && std::none_of(probes.begin(), probes.end(), isAlike)) {
      probes.push_back(particle);
    }
  }
  return probes;
}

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
    for (const double fraction : {0.1, 0.01}) {
      const double coarse = own.radius;
      for (int index = -9; index <= 9; ++index) {
        consider(coarse * std::pow(step, index * fraction));
      }
    }
    best = std::min(best, own, closer);
  }
  const Candidate found{best.kernel, best.radius};
  const bool standsOut =
      best.mismatch <= closeMismatch && test.isSharp(found, agreeingShare, scale, 2) &&
      test.levelsMatched(found, test.agreement(found, agreeingShare, scale)) >= fewestLevels;
  return standsOut ? std::optional(best) : std::nullopt;
}

}  // namespace

std::optional<RadiusFit> fitConstantRadius(const Neighbours& neighbours, Particles sample, bool withMass,
                                           double spacing, const Kernel* kernel,
                                           const std::optional<Box>& periodicBox) {
  sample = differing(sample);
  if (sample.size() < fewestLevels) {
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
