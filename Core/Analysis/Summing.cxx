#include "Core/Analysis/Summing.h"

#include "Core/Error.h"
#include "Core/ForParts.h"

namespace sph {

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
    throw Error("it was aborted. Apply it again.");
  }
  constexpr std::size_t atOnce = 1 << 20;
  for (const SumTable& table : tables) {
    for (std::size_t first = 0, size = slots * table.columns; first < size && !ranks.alone();
         first += atOnce) {
      std::vector<double> part(table.numbers + first, table.numbers + std::min(size, first + atOnce));
      ranks.reduce(part, Reduction::Sum);
      std::copy(part.begin(), part.end(), table.numbers + first);
    }
  }
}

std::vector<double> Summing::weights(const Places& places, std::size_t slots, bool withGradient) const {
  Summands summands;
  summands.withGradient = withGradient;
  std::vector<double> sums(slots * summands.sums());
  sum(places, slots, summands, {{sums.data(), summands.sums()}});
  return sums;
}

}  // namespace sph
