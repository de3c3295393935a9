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
double spacingAsBody(const Particles& own, const Neighbours& all) {
  const Particles probes = sampleOf(own, probeCount, all.ranks());
  const Packing alone = packingAround(probes, Neighbours(own, all.dimensions(), all.ranks()));
  const bool mixed = alone.packedSpacing > sameSpacing * packingAround(probes, all).packedSpacing;
  return alone.liquid && !mixed ? alone.packedSpacing : 0;
}

std::vector<Blocks::Group> bodiesAmong(const Blocks& blocks, const Blocks::Group& group, int dimensions,
                                       const Ranks& ranks) {
  Particles storage, ownStorage;
  const Neighbours all(blocks.of(group, storage), dimensions, ranks);
  std::vector<std::pair<double, std::size_t>> spacings;
  Blocks::Group rest;
  for (const std::size_t run : group) {
    if (const double spacing = spacingAsBody(blocks.of({run}, ownStorage), all); spacing > 0) {
      spacings.emplace_back(spacing, run);
    } else {
      rest.push_back(run);
    }
  }
  std::sort(spacings.begin(), spacings.end());
  std::vector<Blocks::Group> bodies;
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
  for (Blocks::Group& body : bodies) {
    std::sort(body.begin(), body.end());
  }
  return bodies;
}

}  // namespace

std::vector<Blocks::Group> groupsByStored(const Blocks& blocks) {
  std::map<int, Blocks::Group> byStored;
  for (const std::size_t run : blocks.where([](const BlockKey&) { return true; })) {
    byStored[blocks.runs[run].key.stored.bits()].push_back(run);
  }
  std::vector<Blocks::Group> groups;
  groups.reserve(byStored.size());
  for (const auto& entry : byStored) {
    groups.push_back(entry.second);
  }
  return groups;
}

std::vector<Blocks::Group> populationsOf(const Blocks& blocks, int dimensions, const Ranks& ranks) {
  std::vector<Blocks::Group> populations;
  for (const Blocks::Group& group : groupsByStored(blocks)) {
    const bool mayDiffer =
        !blocks.runs[group.front()].key.stored.all() && group.size() > 1 && group.size() <= mostBodies;
    const std::vector<Blocks::Group> bodies =
        mayDiffer ? bodiesAmong(blocks, group, dimensions, ranks) : std::vector(1, group);
    populations.insert(populations.end(), bodies.begin(), bodies.end());
  }
  std::stable_sort(populations.begin(), populations.end(),
                   [&](const auto& a, const auto& b) { return blocks.total(a) > blocks.total(b); });
  return populations;
}

}  // namespace sph
