#include "Core/Analysis/Summing.h"

#include "Core/Error.h"
#include "Core/ForParts.h"
#include "Core/Resample/Scatter.h"

namespace sph {
namespace {

/// So many numbers or points pass between the ranks at once, which bounds the memory for them.
constexpr std::size_t atOnce = 1 << 20;

}  // namespace

Summing Summing::during(double from, double to) const {
  return {sampler, ranks,
          [whole = progress, from, to](double share) { return !whole || whole(from + share * (to - from)); }};
}

void Summing::sum(const Places& places, std::size_t slots, const Summands& summands,
                  const std::vector<SumTable>& tables) const {
  std::vector<Target> targets;
  for (const SumTable& table : tables) {
    forParts(slots * table.columns, [numbers = table.numbers](std::size_t i) { numbers[i] = 0; });
    for (int column = 0; column < table.columns && slots > 0; ++column) {
      targets.push_back({table.numbers + column, static_cast<std::size_t>(table.columns)});
    }
  }
  if (!sampler.sum(places, summands, targets, progress)) {
    failAborted();
  }
  for (const SumTable& table : tables) {
    addAcross(ranks, table.numbers, slots * table.columns);
  }
}

std::vector<double> Summing::weights(const Places& places, std::size_t slots, bool withGradient) const {
  Summands summands;
  summands.withGradient = withGradient;
  std::vector<double> sums(slots * summands.sums());
  sum(places, slots, summands, {{sums.data(), summands.sums()}});
  return sums;
}

std::vector<double> Summing::weightsAtOwn(const std::vector<Vector>& points) const {
  if (ranks.alone()) {
    return weights(Scatter(points), points.size());
  }
  const std::size_t each = std::max<std::size_t>(atOnce / ranks.count(), 1);
  const double most = ranks.reduced(static_cast<double>(points.size()), Reduction::Greatest);
  std::vector<double> own;
  for (std::size_t first = 0; static_cast<double>(first) < most; first += each) {
    const std::vector<Vector> some(points.data() + own.size(),
                                   points.data() + std::min(first + each, points.size()));
    const std::vector<std::size_t> counts = ranks.allGather(std::vector{some.size()});
    const std::vector<Vector> all = ranks.allGather(some);
    const std::vector<double> sums =
        during(static_cast<double>(first) / most, std::min(static_cast<double>(first + each) / most, 1.0))
            .weights(Scatter(all), all.size());
    const double* start = sums.data() + std::accumulate(&counts[0], &counts[ranks.rank()], std::size_t{0});
    own.insert(own.end(), start, start + some.size());
  }
  return own;
}

void addAcross(const Ranks& ranks, double* numbers, std::size_t count) {
  for (std::size_t first = 0; first < count && !ranks.alone(); first += atOnce) {
    std::vector<double> part(numbers + first, numbers + std::min(count, first + atOnce));
    ranks.reduce(part, Reduction::Sum);
    std::copy(part.begin(), part.end(), numbers + first);
  }
}

void failAborted() {
  throw Error("it was aborted. Apply it again.");
}

}  // namespace sph
