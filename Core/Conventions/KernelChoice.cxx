#include "Core/Conventions/KernelChoice.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Conventions/Spacings.h"
#include "Core/Tables/BuiltInKernels.h"
#include "Core/Text.h"

namespace sph {
namespace {

constexpr std::size_t probeCount = 256;
/// Probes at a wall or a cut lack neighbours, so only the best quarter has to agree.
constexpr double agreeingShare = 0.25;
constexpr double wrongMismatch = 0.2;
/// With this many particles inside one smoothing length, it is probably the support radius itself.
constexpr double crowdedInSpace = 20, crowdedInPlane = 11;
/// A support with fewer particles holds little but the probe itself, which fits any kernel.
constexpr double fewestNeighbours = 8;

/// What simulation codes use, the commonest first.
std::vector<Candidate> usualCandidates(int dimensions) {
  struct SwiftGamma {
    const char* kernel;
    double inSpace, inPlane;
  };
  const std::array<SwiftGamma, 7> gammas{{{"Cubic Spline", 1.825742, 1.778002},
                                          {"Wendland C2", 1.936492, 1.897367},
                                          {"Quintic Spline", 2.195775, 2.158131},
                                          {"Wendland C4", 2.207940, 2.171239},
                                          {"Quartic Spline", 2.018932, 1.977173},
                                          {"Wendland C6", 2.449490, 2.415230},
                                          {"Gaussian", 0, 0}}};
  std::vector<Candidate> own, others;
  for (const auto& [name, inSpace, inPlane] : gammas) {
    const double gamma = dimensions == 2 ? inPlane : inSpace;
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
  const std::vector<Candidate> usual = usualCandidates(given.dimensions);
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

/// The particles within one smoothing length. The density tells how many there were before a selection.
double neighboursWithinLength(const DensityTest& test) {
  constexpr double sparsestSelection = 20;
  std::vector<double> implied;
  for (const DensityTest::Probe& probe : test.probes()) {
    const Particle& particle = probe.particle;
    implied.push_back(volumeOfBall(particle.radius, probe.dimensions) * particle.density / particle.mass);
  }
  const double counted = test.neighbourCount(1), original = quantile(positive(implied), 0.5);
  return original > counted && original < sparsestSelection * counted ? original : counted;
}

/// The candidate that formed the stored density, if the test leaves no doubt. The first is the conventional
/// one, which need only fit as well as any. Another has to be far better, and not by being smooth.
std::optional<KernelChoice> provenChoice(const DensityTest& test, const std::vector<Candidate>& candidates,
                                         DensityTest::Scale scale, bool withMass) {
  const bool fixed = scale == DensityTest::Scale::Fixed;
  std::vector<DensityTest::Agreement> fits(candidates.size());
  double best = infinity;
  for (std::size_t i = 0; i < fits.size(); ++i) {
    if (fixed || test.neighbourCount(candidates[i].factor) >= fewestNeighbours) {
      fits[i] = test.agreement(candidates[i], agreeingShare, scale);
      best = std::min(best, fits[i].mismatch);
    }
  }
  const std::size_t chosen =
      std::find_if(fits.begin(), fits.end(), [best](const auto& fit) { return fit.mismatch <= 2 * best; }) -
      fits.begin();
  const auto [mismatch, ratio] = fits[chosen];
  const bool standsOut = (chosen == 0 || fits[0].mismatch > 5 * mismatch) &&
                         test.isSharp(candidates[chosen], agreeingShare, scale, 3);
  if (mismatch > (fixed ? closeMismatch : closeMismatch / 3) || !(standsOut || (fixed && chosen == 0)) ||
      test.levelsMatched(candidates[chosen], fits[chosen]) < (fixed ? 2 : 3)) {
    return std::nullopt;
  }
  KernelChoice choice{candidates[chosen].kernel, candidates[chosen].factor, mismatch, false, {}};
  if (withMass && std::abs(ratio - 1) > 0.1) {
    choice.warning = "the masses sum to " + roughly(ratio) +
                     " times the stored density, so the field is that many times the particles' values. Give "
                     "masses, densities and lengths in one system of units.";
  }
  return choice;
}

/// The box that would continue the particles seamlessly, for files that do not state theirs.
Box boxAround(const ParticleSet& particles, const Neighbours& neighbours) {
  const Box bounds = neighbours.bounds();
  const auto narrow = [&](Vector& least, const Particle& particle) {
    for (int axis = 0; axis < 3; ++axis) {
      const double gap = particle.position[axis] - bounds.low[axis];
      least[axis] = gap > 1e-5 * bounds.size()[axis] ? std::min(least[axis], gap) : least[axis];
    }
  };
  std::vector<double> gaps(3, infinity);
  for (const Vector& least :
       particles.fold(Detail::Positions, Vector{infinity, infinity, infinity}, narrow)) {
    gaps = {std::min(gaps[0], least.x), std::min(gaps[1], least.y), std::min(gaps[2], least.z)};
  }
  neighbours.ranks().reduce(gaps, Reduction::Least);
  return {bounds.low, bounds.high + Vector{gaps[0], gaps[1], gaps[2]}};
}

KernelChoice conventionalChoice(const Candidate& candidate, std::optional<double> mismatch) {
  const std::string reason = !mismatch ? "no density is stored to test it against"
                             : *mismatch < wrongMismatch
                                 ? "the stored density, which it misses by " + roughly(100 * *mismatch) +
                                       " %, does not single out any kernel"
                                 : "it contradicts the stored density, which no known kernel reproduces, so "
                                   "check the smoothing length and mass too";
  return {candidate.kernel, candidate.factor, mismatch, true,
          "the kernel " + candidate.kernel->name() + " with a support of " + roughly(candidate.factor) +
              " smoothing lengths is a guess: " + reason +
              ". It is the conventional choice. Set Kernel and Support Factor to override."};
}

/// A few giants would spend all the neighbours that a test may have.
Particles withoutGiants(Particles sample) {
  constexpr double mostOverUsual = 100;
  const auto crowdOf = [](const Particle& one) {
    const double count = volumeOfCube(one.radius, 3) * one.density;
    return known(one.mass) ? count / one.mass : count;
  };
  std::vector<double> crowds(sample.size());
  std::transform(sample.begin(), sample.end(), crowds.begin(), crowdOf);
  const double most = mostOverUsual * quantile(positive(crowds), 0.9);
  const auto isGiant = [&](const Particle& one) { return most > 0 && crowdOf(one) > most; };
  sample.erase(std::remove_if(sample.begin(), sample.end(), isGiant), sample.end());
  return sample;
}

KernelChoice testKernels(const ParticleSet& particles, bool withMass, const Given& given, const Ranks& ranks,
                         bool& metCopies) {
  using Scale = DensityTest::Scale;
  const Neighbours neighbours(particles, given.dimensions, ranks);
  Particles sample = withoutGiants(
      sampleOf(particles, probeCount, ranks, [](const Particle& one) { return known(one.density); }));
  const bool withDensity = !sample.empty();
  if (!withDensity) {
    sample = sampleOf(particles, probeCount, ranks);
  }
  std::vector<Candidate> candidates = candidatesFor(given);
  const double crowded = given.dimensions == 2 ? crowdedInPlane : crowdedInSpace;
  const DensityTest nearest(neighbours, sample, 1, false, given.periodicBox);
  metCopies = nearest.meetsCopies();
  if (neighboursWithinLength(nearest) >= crowded) {
    moveToFront(candidates, [](const Candidate& candidate) { return candidate.factor == 1; });
  }
  if (!withDensity) {
    return conventionalChoice(candidates.front(), std::nullopt);
  }

  double reach = 1;
  for (const Candidate& candidate : candidates) {
    reach = std::max(reach, DensityTest::aside * candidate.factor);
  }
  std::vector<std::optional<Box>> boxes{given.periodicBox};
  boxes.push_back(given.periodicBox ? std::nullopt : std::optional(boxAround(particles, neighbours)));
  double mismatch = infinity;
  for (const std::optional<Box>& box : boxes) {
    const DensityTest test(neighbours, sample, reach, withMass, box);
    for (const Scale scale : withMass ? std::vector{Scale::Fixed, Scale::Free} : std::vector{Scale::Free}) {
      if (auto choice =
              looksSummed(sample) ? provenChoice(test, candidates, scale, withMass) : std::nullopt) {
        return *choice;
      }
    }
    mismatch = std::min(
        mismatch,
        test.agreement(candidates.front(), agreeingShare, withMass ? Scale::Fixed : Scale::Free).mismatch);
  }
  return conventionalChoice(candidates.front(), mismatch);
}

}  // namespace

KernelChoice chooseKernel(const ParticleSet& particles, bool withMass, const Given& given,
                          const Ranks& ranks) {
  bool metCopies = false;
  KernelChoice choice = testKernels(particles, withMass, given, ranks, metCopies);
  // Copies also make masses seem to be in other units.
  if (metCopies && !choice.warning.empty()) {
    choice = testKernels(withoutCopies(particles, ranks), withMass, given, ranks, metCopies);
    choice.ignoredCopies = !choice.guessed;
  }
  return choice;
}

}  // namespace sph
