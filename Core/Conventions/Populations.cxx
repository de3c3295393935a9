#include "Core/Conventions/Populations.h"

#include <map>
#include <set>

#include "Core/Conventions/Packing.h"
#include "Core/Conventions/Phases.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Conventions/Spacings.h"

namespace sph {
namespace {

using Member = Population::Member;

/// More blocks than this are the pieces of a parallel run, and an array with more values holds no types.
constexpr std::size_t mostBodies = 64, mostTypes = 16;
constexpr std::size_t probeCount = 256, phaseProbes = 1024;
/// Spacings within this ratio are the same.
constexpr double sameSpacing = 1.15;

Population wholeOf(const ParticleSet& particles) {
  Population whole;
  for (const ParticleBlock& block : particles.blocks()) {
    whole.members.push_back({{}, withTypeAsValue(block)});
  }
  return whole;
}

void join(Population& population, const Population& other) {
  population.members.insert(population.members.end(), other.members.begin(), other.members.end());
  population.hadCopies = population.hadCopies || other.hadCopies;
}

/// Counts the particles of each member on all ranks, and drops those that have none.
Population recounted(Population population, const Ranks& ranks) {
  std::vector<double> totals;
  for (const Member& member : population.members) {
    totals.push_back(static_cast<double>(member.block.count));
  }
  ranks.reduce(totals, Reduction::Sum);
  Population filled{{}, population.hadCopies};
  for (std::size_t i = 0; i < totals.size(); ++i) {
    if (totals[i] > 0) {
      filled.members.emplace_back(std::move(population.members[i])).block.total =
          static_cast<std::size_t>(totals[i]);
    }
  }
  return filled;
}

template <typename Predicate>
ParticleBlock where(const ParticleBlock& block, const Predicate& holds) {
  const ParticleSet all(std::vector<ParticleBlock>{block});
  const Indices found = all.find(Detail::All, holds);
  return found.size() == all.size() ? block : all.only(found).blocks()[0];
}

template <typename KeyOf>
std::vector<Population> groupedBy(const Population& population, const KeyOf& keyOf) {
  std::map<decltype(keyOf(Member())), Population> byKey;
  for (const Member& member : population.members) {
    join(byKey[keyOf(member)], {{member}, population.hadCopies});
  }
  std::vector<Population> groups;
  groups.reserve(byKey.size());
  for (auto& entry : byKey) {
    groups.push_back(std::move(entry.second));
  }
  return groups;
}

void sortBySize(std::vector<Population>& populations) {
  std::stable_sort(populations.begin(), populations.end(),
                   [](const Population& a, const Population& b) { return a.total() > b.total(); });
}

/// None unless they are a few whole numbers.
std::set<double> typesOf(const Population& population, const Ranks& ranks) {
  const auto add = [](std::vector<double>& types, const Particle& one) {
    if (known(one.value) && types.size() <= mostTypes &&
        std::find(types.begin(), types.end(), one.value) == types.end()) {
      types.push_back(one.value);
    }
  };
  std::set<double> types;
  for (const Member& member : population.members) {
    const ParticleSet typed(known(member.block.value) ? std::vector{member.block}
                                                      : std::vector<ParticleBlock>());
    const std::vector<double> own = concatenated(typed.fold(Detail::All, std::vector<double>(), add));
    types.insert(own.begin(), own.end());
  }
  const std::vector<double> all = ranks.allGather(std::vector(types.begin(), types.end()));
  types.insert(all.begin(), all.end());
  const bool whole =
      std::all_of(all.begin(), all.end(), [](double type) { return type == std::round(type); });
  return whole && types.size() <= mostTypes ? types : std::set<double>();
}

std::vector<Population> byType(const Population& population, const Ranks& ranks) {
  const std::set<double> types = typesOf(population, ranks);
  if (types.size() < 2) {
    return {population};
  }
  Population split;
  for (const Member& member : population.members) {
    for (const double type : types) {
      split.members.push_back(
          {{type}, where(member.block, [&](const Particle& one) { return one.value == type; })});
    }
    split.members.push_back({{}, where(member.block, [](const Particle& one) { return !known(one.value); })});
  }
  return groupedBy(recounted(split, ranks), [](const Member& member) { return member.kind.type; });
}

Population splitInto(const std::vector<Kind>& phases, const Population& population, const Ranks& ranks) {
  if (phases.size() == 1) {
    return population;
  }
  Population split{{}, population.hadCopies};
  for (const Member& member : population.members) {
    for (Kind kind : phases) {
      kind.type = member.kind.type;
      kind.isApart = member.kind.isApart;
      ParticleBlock block = where(member.block, [&](const Particle& one) { return kind.holds(one); });
      block.mass = block.mass.times(1 / kind.typical);
      block.density = block.density.times(1 / kind.typical);
      split.members.push_back({kind, block});
    }
  }
  return recounted(split, ranks);
}

/// How some particles are packed by themselves, and among all.
struct Surroundings {
  Packing alone, amongAll;

  Surroundings(const Population& some, const Neighbours& all) {
    const ParticleSet own = some.particles();
    const Particles probes = sampleOf(own, probeCount, all.ranks());
    alone = packingAround(probes, Neighbours(own, all.dimensions(), all.ranks()));
    amongAll = packingAround(probes, all);
  }

  bool isMixed() const { return alone.packedSpacing > sameSpacing * amongAll.packedSpacing; }
  /// Whether they take room from the others, which dust does not, even if it lies on a lattice of its own.
  bool sharesItsRoom() const {
    return amongAll.liquid && amongAll.keepsDistance && !(alone.liquid && isMixed());
  }
};

/// Each holds the particles that are each other's neighbours.
std::vector<Population> mediaOf(const Population& population, int dimensions, const Ranks& ranks) {
  std::vector<Population> types = byType(population, ranks);
  if (types.size() == 1) {
    return types;
  }
  const Neighbours all(population.particles(), dimensions, ranks);
  Population marked;
  for (Population& type : types) {
    const bool isApart = type.members[0].kind.type && type.total() >= Nearest::count &&
                         !Surroundings(type, all).sharesItsRoom();
    for (Member& member : type.members) {
      member.kind.isApart = isApart;
    }
    join(marked, type);
  }
  return groupedBy(marked, [](const Member& member) { return member.kind.medium(); });
}

std::vector<Population> bodiesOf(const Population& medium, const Neighbours& all) {
  std::vector<Population> candidates = groupedBy(medium, [&](const Member& member) {
    const bool byBlock = medium.members.size() <= mostBodies;
    return std::tuple(byBlock ? member.block.key : BlockKey(), member.kind.type, member.kind.typical);
  });
  if (candidates.size() == 1) {
    return candidates;
  }
  std::multimap<double, Population> bySpacing;
  std::vector<std::pair<double, Population>> others;
  for (const Population& candidate : candidates) {
    const Surroundings found(candidate, all);
    if (found.alone.liquid && !found.isMixed() && found.alone.packedSpacing > 0) {
      bySpacing.emplace(found.alone.packedSpacing, candidate);
    } else {
      others.emplace_back(found.amongAll.liquid ? found.amongAll.packedSpacing : 0, candidate);
    }
  }
  // Drops and films belong to the body that they are packed into.
  Population rest;
  for (const auto& [spacing, candidate] : others) {
    const auto body = bySpacing.upper_bound(spacing / sameSpacing);
    join(body != bySpacing.end() && body->first < sameSpacing * spacing ? body->second : rest, candidate);
  }
  std::vector<Population> bodies;
  double last = 0;
  for (const auto& [spacing, candidate] : bySpacing) {
    join(spacing > sameSpacing * last ? bodies.emplace_back() : bodies.back(), candidate);
    last = spacing;
  }
  if (bodies.size() < 2) {
    return {medium};
  }
  if (!rest.members.empty()) {
    bodies.push_back(rest);
  }
  return bodies;
}

std::vector<Population> populationsIn(Population medium, int dimensions, const Ranks& ranks) {
  const ParticleSet particles = medium.particles();
  const Neighbours all(particles, dimensions, ranks);
  const Particles sample = sampleOf(particles, phaseProbes, ranks);
  if (!medium.hadCopies && showCopies(all.nearestTo(firstOf(sample, probeCount)))) {
    const ParticleSet originals = withoutCopies(particles, ranks);
    for (std::size_t i = 0; i < medium.members.size(); ++i) {
      medium.members[i].block = originals.blocks()[i];
    }
    medium.hadCopies = true;
    return populationsIn(recounted(medium, ranks), dimensions, ranks);
  }
  return bodiesOf(splitInto(phasesOf(sample, particles, dimensions, ranks), medium, ranks), all);
}

}  // namespace

ParticleSet particlesOf(const ParticleSet& all, const BlockGroup& group) {
  std::vector<ParticleBlock> blocks;
  for (const std::size_t block : group) {
    blocks.push_back(all.blocks()[block]);
  }
  return ParticleSet(std::move(blocks));
}

std::vector<BlockGroup> groupsByStored(const ParticleSet& particles) {
  std::map<int, BlockGroup> byStored;
  for (std::size_t block = 0; block < particles.blocks().size(); ++block) {
    if (const ParticleBlock& one = particles.blocks()[block]; one.total > 0) {
      byStored[one.key.stored.bits()].push_back(block);
    }
  }
  std::vector<BlockGroup> groups;
  groups.reserve(byStored.size());
  for (const auto& entry : byStored) {
    groups.push_back(entry.second);
  }
  return groups;
}

ParticleSet Population::particles() const {
  std::vector<ParticleBlock> blocks(members.size());
  std::transform(members.begin(), members.end(), blocks.begin(), std::mem_fn(&Member::block));
  return ParticleSet(std::move(blocks));
}

std::size_t Population::total() const {
  return std::accumulate(members.begin(), members.end(), std::size_t{0},
                         [](std::size_t sum, const Member& member) { return sum + member.block.total; });
}

std::vector<Population> populationsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks) {
  std::vector<Population> populations;
  for (const BlockGroup& group : groupsByStored(particles)) {
    const Population whole = wholeOf(particlesOf(particles, group));
    if (particles.blocks()[group.front()].key.stored.all()) {
      populations.push_back(whole);
      continue;
    }
    for (const Population& medium : mediaOf(whole, dimensions, ranks)) {
      const std::vector<Population> bodies = populationsIn(medium, dimensions, ranks);
      populations.insert(populations.end(), bodies.begin(), bodies.end());
    }
  }
  sortBySize(populations);
  return populations;
}

std::vector<Population> divided(const ParticleSet& particles, Division division, int dimensions,
                                const Ranks& ranks) {
  Population whole = wholeOf(particles);
  std::vector<Population> groups;
  if (division == Division::ByType) {
    groups = byType(whole, ranks);
  } else if (division == Division::ByBlock) {
    groups = groupedBy(whole, [](const Member& member) { return member.block.key; });
  } else {
    Particles sample = sampleOf(particles, phaseProbes, ranks);
    for (Particle& particle : sample) {
      particle.density = missing;
    }
    for (const Kind& phase : phasesOf(sample, particles, dimensions, ranks)) {
      Population some = whole;
      for (Member& member : some.members) {
        if (phase.isPhase()) {
          member.block = where(member.block, [&](const Particle& one) { return phase.hasMatter(one.mass); });
        }
      }
      groups.push_back(recounted(some, ranks));
    }
  }
  sortBySize(groups);
  return groups;
}

}  // namespace sph
