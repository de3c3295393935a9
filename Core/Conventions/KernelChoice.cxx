#include "Core/Conventions/KernelChoice.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Tables/BuiltInKernels.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// Probes at a periodic edge or a wall lack neighbours, so only the best quarter has to agree.
constexpr double agreeingShare = 0.25;
constexpr double certainMismatch = 1e-3, closeMismatch = 5e-3, plausibleMismatch = 0.03, wrongMismatch = 0.2;
/// With this many particles inside one smoothing length, it is probably the support radius itself.
constexpr double crowded = 20;
/// A support with fewer particles holds little but the probe itself, which fits any kernel.
constexpr double fewestNeighbours = 8;
/// The radii that a fit tries, in particle spacings.
constexpr double narrowestSupport = 1.6, widestSupport = 4;

/// What simulation codes use, the commonest first.
std::vector<Candidate> usualCandidates() {
  const std::array<std::pair<const char*, double>, 7> swiftGammas{{{"Cubic Spline", 1.825742},
                                                                   {"Wendland C2", 1.936492},
                                                                   {"Quintic Spline", 2.195775},
                                                                   {"Wendland C4", 2.207940},
                                                                   {"Quartic Spline", 2.018932},
                                                                   {"Wendland C6", 2.449490},
                                                                   {"Gaussian", 0}}};
  std::vector<Candidate> own, others;
  for (const auto& [name, gamma] : swiftGammas) {
    const Kernel* kernel = &builtInKernel(name);
    own.push_back({kernel, kernel->supportFactor()});
    if (gamma > 0) {
      others.insert(others.end(), {{kernel, 1}, {kernel, gamma}});
    }
  }
  own.insert(own.end(), others.begin(), others.end());
  return own;
}

template <typename Predicate>
void moveToFront(std::vector<Candidate>& candidates, Predicate predicate) {
  std::stable_partition(candidates.begin(), candidates.end(), predicate);
}

std::vector<Candidate> candidatesFor(const Given& given) {
  const std::vector<Candidate> usual = usualCandidates();
  std::vector<Candidate> candidates;
  if (given.kernel) {
    candidates = {{given.kernel, given.kernel->supportFactor()}, {given.kernel, 1}};
    for (const Candidate& candidate : usual) {
      if (candidate.kernel->name() == given.kernel->name()) {
        candidates.push_back({given.kernel, candidate.factor});
      }
    }
    return candidates;
  }
  candidates = usual;
  if (given.supportFactor > 0) {
    moveToFront(candidates,
                [&](const Candidate& one) { return std::abs(one.factor - given.supportFactor) < 1e-4; });
    for (Candidate& candidate : candidates) {
      candidate.factor = given.supportFactor;
    }
  }
  return candidates;
}

bool allEqualDensities(const Particles& sample) {
  return std::all_of(sample.begin(), sample.end(),
                     [&](const Particle& particle) { return particle.density == sample.front().density; });
}

struct Fit : Candidate {
  double mismatch = infinity;

  bool operator<(const Fit& other) const { return mismatch < other.mismatch; }
};

/// Kernels differ by less than a coarse step does, so each is refined before they are compared.
Fit bestFit(const DensityTest& test, const Kernel* kernel) {
  constexpr double step = 1.02;
  Fit best;
  const auto consider = [&](double factor) {
    best = std::min(best, Fit{{kernel, factor}, test.mismatch({kernel, factor}, 0.5)});
  };
  for (int index = 0; narrowestSupport * std::pow(step, index) < widestSupport; ++index) {
    consider(narrowestSupport * std::pow(step, index));
  }
  const double coarse = best.factor;
  for (int tenths = -9; tenths <= 9; ++tenths) {
    consider(coarse * std::pow(step, tenths / 10.0));
  }
  return best;
}

}  // namespace

void chooseKernel(const Neighbours& neighbours, const Particles& sample, bool withMass, const Given& given,
                  Conventions& conventions) {
  std::vector<Candidate> candidates = candidatesFor(given);
  double reach = 1;
  for (const Candidate& candidate : candidates) {
    reach = std::max(reach, candidate.factor);
  }
  const DensityTest test(
      neighbours, sample, [](const Particle& particle) { return particle.radius; }, reach, withMass);
  if (test.neighbourCount(1) >= crowded) {
    moveToFront(candidates, [](const Candidate& candidate) { return candidate.factor == 1; });
  }

  std::size_t chosen = 0;
  std::string reason = "no density is stored to test it against";
  conventions.guessed = true;
  if (known(sample.front().density)) {
    std::vector<double> mismatches;
    for (const Candidate& candidate : candidates) {
      const bool telling = withMass || test.neighbourCount(candidate.factor) >= fewestNeighbours;
      mismatches.push_back(telling ? test.mismatch(candidate, agreeingShare) : infinity);
    }
    const double best = *std::min_element(mismatches.begin(), mismatches.end());
    // A constant density was assigned and not summed, and the widest kernel would always fit it best.
    const bool summed = !allEqualDensities(sample);
    const double tolerance = std::max(2 * best, summed && best < certainMismatch ? 1e-7 : plausibleMismatch);
    while (best < wrongMismatch && mismatches[chosen] > tolerance) {
      ++chosen;
    }
    conventions.densityMismatch = mismatches[chosen];
    conventions.guessed = !summed || mismatches[chosen] > std::min(2 * best + 1e-7, closeMismatch);
    reason = best < wrongMismatch ? "the stored density, which it misses by " +
                                        roughly(100 * mismatches[chosen]) + " %, does not single it out"
                                  : "it contradicts the stored density, as every known kernel does, so check "
                                    "the smoothing length and mass too";
  }
  conventions.kernel = candidates[chosen].kernel;
  conventions.supportFactor = candidates[chosen].factor;
  if (conventions.guessed) {
    conventions.warnings.push_back("the kernel " + conventions.kernel->name() + " with a support of " +
                                   roughly(conventions.supportFactor) + " smoothing lengths is a guess: " +
                                   reason + ". Set Kernel and Support Factor to override.");
  }
}

bool fitConstantRadius(const Neighbours& neighbours, const Particles& sample, bool withMass, double spacing,
                       const std::vector<const Kernel*>& kernels, Conventions& conventions) {
  constexpr double aside = 1.1;
  if (allEqualDensities(sample)) {
    return false;
  }
  const DensityTest test(
      neighbours, sample, [spacing](const Particle&) { return spacing; }, widestSupport * aside, withMass);
  Fit best;
  for (const Kernel* kernel : kernels) {
    best = std::min(best, bestFit(test, kernel));
  }
  if (best.mismatch > closeMismatch) {
    return false;
  }
  for (const double factor : {best.factor / aside, best.factor * aside}) {
    if (test.mismatch({best.kernel, factor}, 0.5) < 2 * best.mismatch + 1e-7) {
      return false;
    }
  }
  conventions.kernel = best.kernel;
  conventions.constantRadius = best.factor * spacing;
  conventions.densityMismatch = best.mismatch;
  return true;
}

}  // namespace sph
