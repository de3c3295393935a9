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
  constexpr double narrowest = 1.6, widest = 4, step = 1.02, aside = 1.1;
  if (allEqualDensities(sample)) {
    return false;
  }
  const DensityTest test(
      neighbours, sample, [spacing](const Particle&) { return spacing; }, widest * aside, withMass);
  Candidate best;
  double least = infinity;
  const auto consider = [&](const Candidate& candidate) {
    if (const double mismatch = test.mismatch(candidate, 0.5); mismatch < least) {
      least = mismatch;
      best = candidate;
    }
  };
  for (const Kernel* kernel : kernels) {
    for (int index = 0; narrowest * std::pow(step, index) < widest; ++index) {
      consider({kernel, narrowest * std::pow(step, index)});
    }
  }
  if (least > closeMismatch) {
    return false;
  }
  const Candidate coarse = best;
  for (int tenths = -9; tenths <= 9; ++tenths) {
    consider({coarse.kernel, coarse.factor * std::pow(step, tenths / 10.0)});
  }
  for (const double factor : {best.factor / aside, best.factor * aside}) {
    if (test.mismatch({best.kernel, factor}, 0.5) < 2 * least + 1e-7) {
      return false;
    }
  }
  conventions.kernel = best.kernel;
  conventions.constantRadius = best.factor * spacing;
  conventions.densityMismatch = least;
  return true;
}

}  // namespace sph
