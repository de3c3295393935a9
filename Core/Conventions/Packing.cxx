#include "Core/Conventions/Packing.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// The distance to the near neighbour that 35 % of the particles stay below, over that of 5 %. It is at most
/// 1.2 in a liquid, and 1.37 or more among points at random.
constexpr double widestLiquid = 1.25;
/// The distance to the near neighbour over that to the far one is 0.71 or more in a lattice or a glass, and
/// 0.61 or less in spray.
constexpr double leastOrder = 0.67;
/// In packed spacings.
constexpr double apart = 1.4;
/// A tenth of the points that are strewn over a lattice come within 0.4 of their packed spacings to it.
constexpr double leastDistance = 0.6;
/// The spacing from 32 neighbours over the distance to the near one is 1 in a lattice, and 1.14 at its faces.
constexpr double widestInBulk = 1.25;

/// Whether the spacings in the bulk gather at both ends of their range.
bool showZones(const std::vector<Nearest>& found, int dimensions) {
  std::vector<double> spacings;
  for (const Nearest& nearest : found) {
    if (nearest.spacing(dimensions) < widestInBulk * nearest.distance(dimensions)) {
      spacings.push_back(nearest.distance(dimensions));
    }
  }
  const double fine = quantile(positive(spacings), 0.02), coarse = quantile(positive(spacings), 0.98);
  if (!(coarse > apart * fine)) {
    return false;
  }
  std::array<std::size_t, 3> thirds{};
  for (const double spacing : positive(spacings)) {
    ++thirds[static_cast<std::size_t>(
        std::clamp(3 * std::log(spacing / fine) / std::log(coarse / fine), 0.0, 2.0))];
  }
  const std::size_t rarer = std::min(thirds[0], thirds[2]);
  return rarer >= 8 && rarer > 2 * thirds[1];
}

}  // namespace

Packing packingAround(const Particles& probes, const Neighbours& neighbours) {
  const std::vector<Nearest> found = neighbours.nearestTo(probes);
  const int dimensions = neighbours.dimensions(), near = dimensions, far = dimensions == 2 ? 6 : 12;
  Packing packing;
  std::vector<double> nears, firsts;
  for (const Nearest& nearest : found) {
    packing.spacings.push_back(nearest.spacing(dimensions));
    if (std::isfinite(nearest.distance(far))) {
      nears.push_back(nearest.distance(near));
      firsts.push_back(nearest.distance(1));
    }
  }
  packing.packedSpacing = quantile(nears, 0.25);
  packing.keepsDistance = quantile(firsts, 0.1) > leastDistance * packing.packedSpacing;

  std::vector<double> orders;
  for (const Nearest& nearest : found) {
    if (nearest.distance(near) > apart * packing.packedSpacing && std::isfinite(nearest.distance(far))) {
      orders.push_back(nearest.distance(near) / nearest.distance(far));
    }
  }
  const bool thinnerMedium =
      orders.size() >= 8 && 30 * orders.size() > found.size() && quantile(orders, 0.5) > leastOrder;
  packing.liquid = quantile(nears, 0.35) < widestLiquid * quantile(nears, 0.05) && !thinnerMedium;
  packing.hasZones = showZones(found, dimensions);
  return packing;
}

}  // namespace sph
