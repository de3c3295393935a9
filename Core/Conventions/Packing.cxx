#include "Core/Conventions/Packing.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// The distance to the third neighbour that 35 % of the particles stay below, over that of 5 %. It is at most
/// 1.2 in a liquid, and 1.37 among points at random.
constexpr double widestLiquid = 1.25;
/// The distance to the third neighbour over that to the twelfth is 0.71 or more in a lattice or a glass, and
/// 0.61 in spray.
constexpr double leastOrder = 0.67;
/// In packed spacings.
constexpr double apart = 1.4;

}  // namespace

Packing packingAround(const Particles& probes, const Neighbours& neighbours) {
  const std::vector<Nearest> found = neighbours.nearestTo(probes);
  Packing packing;
  std::vector<double> thirds;
  for (const Nearest& nearest : found) {
    packing.spacings.push_back(nearest.spacing());
    if (std::isfinite(nearest.distance(12))) {
      thirds.push_back(nearest.distance(3));
    }
  }
  packing.packedSpacing = quantile(thirds, 0.25);

  std::vector<double> orders;
  for (const Nearest& nearest : found) {
    if (nearest.distance(3) > apart * packing.packedSpacing && std::isfinite(nearest.distance(12))) {
      orders.push_back(nearest.distance(3) / nearest.distance(12));
    }
  }
  const bool thinnerMedium =
      orders.size() >= 8 && 30 * orders.size() > found.size() && quantile(orders, 0.5) > leastOrder;
  packing.liquid = quantile(thirds, 0.35) < widestLiquid * quantile(thirds, 0.05) && !thinnerMedium;
  return packing;
}

}  // namespace sph
