#include "Core/Analysis/Pairing.h"

namespace sph {
namespace {

struct Entry {
  std::int64_t id;
  std::uint32_t index;
  int rank;

  bool operator<(const Entry& other) const { return id < other.id; }
};

/// Those of all ranks that this rank has to match, in order.
std::vector<Entry> entriesOf(const Identifiers& ids, const Ranks& ranks) {
  std::vector<std::vector<Entry>> outgoing(ranks.count());
  for (std::uint32_t index = 0; index < ids.size(); ++index) {
    // IDs often come in regular strides, which the product breaks up.
    const std::uint64_t hash = static_cast<std::uint64_t>(ids[index]) * 0x9e3779b97f4a7c15 >> 32;
    outgoing[hash % outgoing.size()].push_back({ids[index], index, ranks.rank()});
  }
  return ranks.alone() ? std::move(outgoing.front()) : ranks.exchange(outgoing).items;
}

/// Sorts them, and drops all that share an ID. Returns how many it dropped.
std::size_t keepUnique(std::vector<Entry>& entries) {
  std::sort(entries.begin(), entries.end());
  auto kept = entries.begin();
  for (auto first = entries.begin(), last = first; first != entries.end(); first = last) {
    last = std::find_if(first, entries.end(), [&](const Entry& one) { return one.id != first->id; });
    if (last - first == 1) {
      *kept++ = *first;
    }
  }
  const std::size_t dropped = entries.end() - kept;
  entries.erase(kept, entries.end());
  return dropped;
}

}  // namespace

Pairing::Pairing(const Identifiers& earlier, const Identifiers& later, const Ranks& ranks)
    : ranks_(ranks), earlierCount_(earlier.size()), sent_(ranks.count()) {
  std::array<std::vector<Entry>, 2> steps{entriesOf(earlier, ranks), entriesOf(later, ranks)};
  std::vector<double> counts(3);
  parallelFor(2, [&](std::size_t step) { counts[step] = static_cast<double>(keepUnique(steps[step])); });

  struct Pair {
    std::uint32_t later, earlier;
    int earlierRank;
  };
  std::vector<std::vector<Pair>> pairs(ranks.count());
  auto partner = steps[1].begin();
  for (const Entry& entry : steps[0]) {
    partner = std::find_if(partner, steps[1].end(), [&](const Entry& one) { return one.id >= entry.id; });
    if (partner != steps[1].end() && partner->id == entry.id) {
      pairs[partner->rank].push_back({partner->index, entry.index, entry.rank});
      ++counts[2];
    }
  }
  steps = {};
  ranks.reduce(counts, Reduction::Sum);
  repeated_ = static_cast<std::size_t>(std::max(counts[0], counts[1]));
  pairs_ = static_cast<std::size_t>(counts[2]);

  std::vector<Indices> partners(ranks.count());
  std::vector<bool> isPaired(later.size());
  for (const Pair& pair : ranks.exchange(pairs).items) {
    sent_[pair.earlierRank].push_back(pair.later);
    partners[pair.earlierRank].push_back(pair.earlier);
    isPaired[pair.later] = true;
  }
  received_ = ranks.exchange(partners).items;
  for (std::uint32_t index = 0; index < later.size(); ++index) {
    if (!isPaired[index]) {
      newcomers_.push_back(index);
    }
  }
}

std::vector<double> Pairing::ofPartners(const std::vector<double>& later) const {
  std::vector<std::vector<double>> outgoing;
  for (const Indices& indices : sent_) {
    std::vector<double>& values = outgoing.emplace_back(indices.size());
    std::transform(indices.begin(), indices.end(), values.begin(), [&](std::uint32_t i) { return later[i]; });
  }
  const std::vector<double> arrived = ranks_.exchange(outgoing).items;
  std::vector<double> values(earlierCount_, missing);
  for (std::size_t i = 0; i < arrived.size(); ++i) {
    values[received_[i]] = arrived[i];
  }
  return values;
}

}  // namespace sph
