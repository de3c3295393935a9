#include "Core/Conventions/Conventions.h"

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Populations.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Conventions/Spacings.h"
#include "Core/ForParts.h"
#include "Core/Tables/BuiltInKernels.h"

namespace sph {
namespace {

/// Blocks are usually parts of one fluid. But a code sums gas and dust apart, so the largest are also tried
/// alone.
KernelChoice chooseKernelOf(const Blocks& blocks, Blocks::Group group, const Given& given,
                            const Ranks& ranks) {
  constexpr std::size_t mostAlone = 3;
  const auto choose = [&](const Blocks::Group& part) {
    const bool withMass = std::all_of(part.begin(), part.end(),
                                      [&](std::size_t run) { return blocks.runs[run].key.stored.mass; });
    Particles storage;
    return chooseKernel(blocks.of(part, storage), withMass, given, ranks);
  };
  KernelChoice together = choose(group);
  std::stable_sort(group.begin(), group.end(),
                   [&](std::size_t a, std::size_t b) { return blocks.runs[a].total > blocks.runs[b].total; });
  for (std::size_t i = 0; together.guessed && group.size() > 1 && i < std::min(group.size(), mostAlone);
       ++i) {
    if (KernelChoice alone = choose({group[i]}); !alone.guessed) {
      return alone;
    }
  }
  return together;
}

/// The median of the stored densities, or 0.
double typicalDensity(const Particles& particles, const Ranks& ranks) {
  constexpr std::size_t count = 256;
  return quantile(
      valuesOf(sampleOf(particles, count, ranks, [](const Particle& one) { return known(one.density); }),
               &Particle::density),
      0.5);
}

/// Completes blocks that store the same, and are each other's neighbours.
void completeGroup(const Conventions& conventions, Blocks& blocks, const Blocks::Group& group,
                   const Ranks& ranks) {
  const auto estimatesOf = [&](std::size_t run) -> const Estimates& {
    static const Estimates none;
    const auto found = conventions.estimates.find(blocks.runs[run].key);
    return found == conventions.estimates.end() ? none : found->second;
  };
  std::vector<bool> measured;
  Box bounds;
  for (const std::size_t run : group) {
    const Estimates& estimates = estimatesOf(run);
    const Blocks::Run& place = blocks.runs[run];
    for (std::size_t i = place.first; !place.key.stored.length && i < place.first + place.count; ++i) {
      measured.push_back(estimates.needsSpacing(blocks.particles[i]));
      bounds.include(blocks.particles[i].position);
    }
  }
  std::vector<double> spacings;
  if (ranks.any(std::find(measured.begin(), measured.end(), true) != measured.end())) {
    Particles storage;
    spacings = spacingsOf(blocks.of(group, storage), measured, conventions.dimensions, ranks);
  }
  const double extent = diagonalOf(ranks.united(bounds));

  std::size_t before = 0;
  for (const std::size_t run : group) {
    Estimates estimates = estimatesOf(run);
    estimates.extent = std::max(estimates.extent, extent);
    Particle* particles = blocks.particles.data() + blocks.runs[run].first;
    forParts(blocks.runs[run].count, [&](std::size_t i) {
      estimates.complete(particles[i], conventions.choice.supportFactor,
                         spacings.empty() ? 0 : spacings[before + i]);
    });
    before += blocks.runs[run].count;
  }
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

Conventions findConventions(const Blocks& blocks, const Given& given, const Ranks& ranks) {
  Conventions conventions;
  conventions.dimensions = given.dimensions;
  KernelChoice& choice = conventions.choice;
  choice.kernel = given.kernel;
  choice.supportFactor = given.supportFactor;
  const Blocks::Group withLength = blocks.where([](const BlockKey& key) { return key.stored.length; });
  if (!withLength.empty() && (!given.kernel || given.supportFactor == 0)) {
    choice = chooseKernelOf(blocks, withLength, given, ranks);
  }

  for (const Blocks::Group& population : populationsOf(blocks, given.dimensions, ranks)) {
    const Stored stored = blocks.runs[population.front()].key.stored;
    Estimates estimates;
    if (!stored.all()) {
      Particles storage;
      estimates = estimate(blocks.of(population, storage), stored, given, choice, ranks);
    }
    // A wall without arrays is taken to be as dense as the fluid beside it.
    if (!stored.mass && !stored.density && estimates.constantRadius > 0) {
      if (const double density = typicalDensity(blocks.particles, ranks); density > 0) {
        estimates.assumedMass = density * estimates.volumePerRadiusCubed *
                                volumeOfCube(estimates.constantRadius, given.dimensions);
      }
    }
    estimates.particles = blocks.total(population);
    for (const std::size_t run : population) {
      conventions.estimates[blocks.runs[run].key] = estimates;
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

void applyConventions(const Conventions& conventions, Blocks& blocks, const Ranks& ranks) {
  for (const Blocks::Group& group : groupsByStored(blocks)) {
    completeGroup(conventions, blocks, group, ranks);
  }
}

}  // namespace sph
