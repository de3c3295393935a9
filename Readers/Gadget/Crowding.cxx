#include "Readers/Gadget/Crowding.h"

#include <algorithm>
#include <cmath>

#include "Core/Geometry.h"

namespace sph::readers::gadget {
namespace {

/// With these, the median of the probes is good to about 10 %, and the rim of a small body does not spoil it.
constexpr std::size_t probeCount = 24, neighbours = 12;
constexpr std::uint64_t fewestParticles = 100;

}  // namespace

double unitBall(int dimensions) {
  return dimensions == 3 ? 4 * pi / 3 : dimensions == 2 ? pi : 2;
}

Crowding measureCrowding(const Column& positions, std::uint64_t count) {
  struct Probe {
    std::vector<double> position;
    std::vector<double> nearest;  ///< a heap of squared distances, among them its own 0
  };
  Crowding crowding;
  std::vector<Probe> probes;
  for (std::size_t i = 0; i < probeCount && count >= fewestParticles; ++i) {
    // Steps of the golden ratio do not fall into line with a lattice.
    const double share = std::fmod(0.618034 * static_cast<double>(i + 1), 1);
    crowding.rows.push_back(static_cast<std::uint64_t>(share * static_cast<double>(count)));
    probes.push_back(
        {readDoubles(positions, {crowding.rows.back(), 1}), std::vector(neighbours + 1, infinity)});
  }
  std::array<bool, 3> spread{};
  constexpr std::uint64_t batch = 1 << 14;
  for (std::uint64_t first = 0; first < count && !probes.empty(); first += batch) {
    const std::vector<double> x = readDoubles(positions, {first, std::min(batch, count - first)});
    for (std::size_t i = 0; i < x.size(); ++i) {
      spread[i % 3] = spread[i % 3] || x[i] != probes.front().position[i % 3];
    }
    for (auto& [position, nearest] : probes) {
      const Vector centre{position[0], position[1], position[2]};
      for (std::size_t i = 0; i < x.size(); i += 3) {
        const Vector offset = Vector{x[i], x[i + 1], x[i + 2]} - centre;
        if (const double squared = dot(offset, offset); squared < nearest.front()) {
          std::pop_heap(nearest.begin(), nearest.end());
          nearest.back() = squared;
          std::push_heap(nearest.begin(), nearest.end());
        }
      }
    }
  }
  const auto dimensions = static_cast<int>(std::count(spread.begin(), spread.end(), true));
  for (const Probe& probe : probes) {
    crowding.perVolume.push_back(neighbours /
                                 (unitBall(dimensions) * std::pow(probe.nearest.front(), 0.5 * dimensions)));
  }
  return crowding;
}

}  // namespace sph::readers::gadget
