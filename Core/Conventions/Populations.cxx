#include "Core/Conventions/Populations.h"

#include <map>

#include "Core/Conventions/Packing.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// More blocks than this are the pieces of a parallel run.
constexpr std::size_t mostBodies = 64;
constexpr std::size_t probeCount = 256;
/// Spacings within this ratio are the same.
constexpr double sameSpacing = 1.15;

/// A block's spacing if it is packed like a liquid and not mixed with the others, or else 0.
double spacingAsBody(const ParticleSet& own, const Neighbours& all) {
  const Particles probes = sampleOf(own, probeCount, all.ranks());
  const Packing alone = packingAround(probes, Neighbours(own, all.dimensions(), all.ranks()));
  const bool mixed = alone.packedSpacing > sameSpacing * packingAround(probes, all).packedSpacing;
  return alone.liquid && !mixed ? alone.packedSpacing : 0;
}

std::vector<BlockGroup> bodiesAmong(const ParticleSet& particles, const BlockGroup& group, int dimensions,
                                    const Ranks& ranks) {
  const Neighbours all(particlesOf(particles, group), dimensions, ranks);
  std::vector<std::pair<double, std::size_t>> spacings;
  BlockGroup rest;
  for (const std::size_t block : group) {
    if (const double spacing = spacingAsBody(particlesOf(particles, {block}), all); spacing > 0) {
      spacings.emplace_back(spacing, block);
    } else {
      rest.push_back(block);
    }
  }
  std::sort(spacings.begin(), spacings.end());
  std::vector<BlockGroup> bodies;
  for (std::size_t i = 0; i < spacings.size(); ++i) {
    if (i == 0 || spacings[i].first > sameSpacing * spacings[i - 1].first) {
      bodies.emplace_back();
    }
    bodies.back().push_back(spacings[i].second);
  }
  if (bodies.size() < 2) {
    return {group};
  }
  if (!rest.empty()) {
    bodies.push_back(rest);
  }
  for (BlockGroup& body : bodies) {
    std::sort(body.begin(), body.end());
  }
  return bodies;
}

}  // namespace

ParticleSet particlesOf(const ParticleSet& all, const BlockGroup& group) {
  std::vector<ParticleBlock> blocks;
  for (const std::size_t block : group) {
    blocks.push_back(all.blocks()[block]);
  }
  return ParticleSet(std::move(blocks));
}

std::size_t totalOf(const ParticleSet& all, const BlockGroup& group) {
  std::size_t total = 0;
  for (const std::size_t block : group) {
    total += all.blocks()[block].total;
  }
  return total;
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

std::vector<BlockGroup> populationsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks) {
  std::vector<BlockGroup> populations;
  for (const BlockGroup& group : groupsByStored(particles)) {
    const bool mayDiffer =
        !particles.blocks()[group.front()].key.stored.all() && group.size() > 1 && group.size() <= mostBodies;
    const std::vector<BlockGroup> bodies =
        mayDiffer ? bodiesAmong(particles, group, dimensions, ranks) : std::vector(1, group);
    populations.insert(populations.end(), bodies.begin(), bodies.end());
  }
  std::stable_sort(populations.begin(), populations.end(), [&](const auto& a, const auto& b) {
    return totalOf(particles, a) > totalOf(particles, b);
  });
  return populations;
}

}  // namespace sph
