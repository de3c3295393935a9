#include "Core/Conventions/Conventions.h"

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Populations.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Conventions/Spacings.h"
#include "Core/Tables/BuiltInKernels.h"

namespace sph {
namespace {

/// Blocks are usually parts of one fluid. But a code sums gas and dust apart, so the largest are also tried
/// alone.
KernelChoice chooseKernelOf(const ParticleSet& particles, BlockGroup group, const Given& given,
                            const Ranks& ranks) {
  constexpr std::size_t mostAlone = 3;
  const auto choose = [&](const BlockGroup& part) {
    const bool withMass = std::all_of(part.begin(), part.end(), [&](std::size_t block) {
      return particles.blocks()[block].key.stored.mass;
    });
    return chooseKernel(particlesOf(particles, part), withMass, given, ranks);
  };
  KernelChoice together = choose(group);
  std::stable_sort(group.begin(), group.end(), [&](std::size_t a, std::size_t b) {
    return particles.blocks()[a].total > particles.blocks()[b].total;
  });
  for (std::size_t i = 0; together.guessed && group.size() > 1 && i < std::min(group.size(), mostAlone);
       ++i) {
    if (KernelChoice alone = choose({group[i]}); !alone.guessed) {
      return alone;
    }
  }
  return together;
}

/// The median of the stored densities, or 0.
double typicalDensity(const ParticleSet& particles, const Ranks& ranks) {
  constexpr std::size_t count = 256;
  return quantile(
      valuesOf(sampleOf(particles, count, ranks, [](const Particle& one) { return known(one.density); }),
               &Particle::density),
      0.5);
}

const Estimates& estimatesFor(const ParticleBlock& block, const Conventions& conventions) {
  static const Estimates none;
  const auto found = conventions.estimates.find(block.key);
  return found == conventions.estimates.end() ? none : found->second;
}

/// Completes blocks that store the same, and are each other's neighbours.
std::vector<ParticleBlock> completed(const ParticleSet& group, const Conventions& conventions,
                                     const Ranks& ranks, KeptSpacings& kept) {
  std::vector<ParticleBlock> blocks = group.blocks();
  const Stored stored = blocks.front().key.stored;
  const auto needsSpacing = [&](const ParticleBlock& block) {
    const Estimates& estimates = estimatesFor(block, conventions);
    const auto note = [&](int& needs, const Particle& one) {
      needs = needs != 0 || estimates.needsSpacing(one);
    };
    const std::vector<int> parts = ParticleSet(std::vector{block}).fold(Detail::Matter, 0, note);
    return std::count(parts.begin(), parts.end(), 1) > 0;
  };
  const double* spacings = nullptr;
  if (!stored.length && ranks.any(std::any_of(blocks.begin(), blocks.end(), needsSpacing))) {
    const auto measure = [&] { return spacingsOf(group, conventions.dimensions, ranks); };
    const std::vector key{group.fingerprint(Detail::Positions),
                          static_cast<std::uint64_t>(conventions.dimensions)};
    spacings = kept[stored.bits()].get(key, ranks, measure).data();
  }
  const double extent = stored.length ? 0 : diagonalOf(boundsOf(group, ranks));

  for (std::size_t number = 0; number < blocks.size(); ++number) {
    ParticleBlock& block = blocks[number];
    Estimates estimates = estimatesFor(block, conventions);
    estimates.extent = std::max(estimates.extent, extent);
    const auto estimated = [&](double Particle::*member) {
      return group.computed(number, [&](std::size_t index, Particle particle) {
        estimates.complete(particle, conventions.choice.supportFactor, spacings ? spacings[index] : 0);
        return particle.*member;
      });
    };
    block.radius =
        stored.length ? block.radius.times(conventions.choice.supportFactor) : estimated(&Particle::radius);
    block.mass = stored.mass ? block.mass : estimated(&Particle::mass);
    // A density that the neighbours contradict is replaced.
    if (!stored.density || estimates.ignoresDensity || (spacings && stored.mass)) {
      block.density = estimated(&Particle::density);
    }
  }
  return blocks;
}

}  // namespace

bool Conventions::guessed() const {
  return choice.guessed || std::any_of(estimates.begin(), estimates.end(),
                                       [](const auto& entry) { return entry.second.guessed; });
}

std::vector<std::string> Conventions::warnings() const {
  std::vector<std::string> all;
  const auto add = [&all](const std::string& warning) {
    if (!warning.empty() && std::find(all.begin(), all.end(), warning) == all.end()) {
      all.push_back(warning);
    }
  };
  add(choice.warning);
  for (const auto& entry : estimates) {
    add(entry.second.warning);
  }
  return all;
}

double Conventions::constant(double Estimates::*member) const {
  std::pair<std::size_t, double> largest;
  for (const auto& entry : estimates) {
    if (entry.second.*member > 0) {
      largest = std::max(largest, {entry.second.particles, entry.second.*member});
    }
  }
  return largest.second;
}

Conventions findConventions(const ParticleSet& particles, const Given& given, const Ranks& ranks) {
  Conventions conventions;
  conventions.dimensions = given.dimensions;
  KernelChoice& choice = conventions.choice;
  choice.kernel = given.kernel;
  choice.supportFactor = given.supportFactor;
  BlockGroup withLength;
  for (std::size_t block = 0; block < particles.blocks().size(); ++block) {
    if (particles.blocks()[block].total > 0 && particles.blocks()[block].key.stored.length) {
      withLength.push_back(block);
    }
  }
  if (!withLength.empty() && (!given.kernel || given.supportFactor == 0)) {
    choice = chooseKernelOf(particles, withLength, given, ranks);
  }

  int number = 0;
  for (const BlockGroup& population : populationsOf(particles, given.dimensions, ranks)) {
    const Stored stored = particles.blocks()[population.front()].key.stored;
    Estimates estimates;
    if (!stored.all()) {
      estimates = estimate(particlesOf(particles, population), stored, given, choice, ranks);
    }
    if (!stored.mass && !stored.density) {
      // A wall without arrays is taken to be as dense as the fluid beside it.
      if (const double density = estimates.constantRadius > 0 ? typicalDensity(particles, ranks) : 0;
          density > 0) {
        estimates.assumedMass = density * estimates.volumePerRadiusCubed *
                                volumeOfCube(estimates.constantRadius, given.dimensions);
      } else {
        estimates.warning += std::string(estimates.warning.empty() ? "no" : " No") +
                             " mass or density was found, so each mass is 1 and the density counts "
                             "particles. Set Mass to override.";
      }
    }
    estimates.population = number++;
    estimates.particles = totalOf(particles, population);
    for (const std::size_t block : population) {
      conventions.estimates[particles.blocks()[block].key] = estimates;
    }
  }
  // Only an empty set leaves these open.
  if (!choice.kernel) {
    choice.kernel = &builtInKernel("Cubic Spline");
  }
  if (choice.supportFactor == 0) {
    choice.supportFactor = choice.kernel->supportFactor();
  }
  return conventions;
}

ParticleSet applyConventions(const Conventions& conventions, const ParticleSet& particles, const Ranks& ranks,
                             KeptSpacings& kept) {
  std::vector<ParticleBlock> blocks = particles.blocks();
  std::map<std::pair<int, int>, double> populations;
  for (const BlockGroup& group : groupsByStored(particles)) {
    auto place = group.begin();
    for (ParticleBlock& block : completed(particlesOf(particles, group), conventions, ranks, kept)) {
      const std::pair kind(block.key.stored.bits(), estimatesFor(block, conventions).population);
      const double number = populations.emplace(kind, populations.size()).first->second;
      block.population = known(block.population) ? block.population : Numbers(number);
      blocks[*place++] = std::move(block);
    }
  }
  return ParticleSet(std::move(blocks));
}

}  // namespace sph
