#include "Core/Analysis/GaugeSieve.h"

#include "Core/Conventions/Dimensions.h"
#include "Core/Particles/Validation.h"

namespace sph {
namespace {

/// A few particles from all over.
Indices witnessesOf(const ParticleSet& particles) {
  constexpr std::size_t count = 256;
  Indices some;
  for (std::size_t index = 0; index < particles.size(); index += 1 + particles.size() / count) {
    some.push_back(static_cast<std::uint32_t>(index));
  }
  return some;
}

}  // namespace

GaugeSieve::GaugeSieve(const Gauges& gauges)
    : axes_{{}, axesAround(directionOf("Up", gauges.up))}, clearances_(std::size_t{side} * side) {
  std::vector<Vector> places;
  for (const Vector& point : gauges.points) {
    bounds_.include(places.emplace_back(axes_.coordinatesOf(point)));
  }
  const Vector cell = (1.0 / side) * bounds_.size();
  for (const int axis : {0, 1}) {
    perLength_[axis] = std::isnormal(cell[axis]) ? 1 / cell[axis] : 0;
  }
  // It covers half of a cell's diagonal, and the rounding to a float.
  const double margin = 0.51 * std::hypot(cell.x, cell.y);
  parallelFor(side, [&](std::size_t row) {
    const double y = bounds_.low.y + (static_cast<double>(row) + 0.5) * cell.y;
    for (int column = 0; column < side; ++column) {
      const double x = bounds_.low.x + (column + 0.5) * cell.x;
      double squared = infinity;
      for (const Vector& place : places) {
        squared = std::min(squared, (place.x - x) * (place.x - x) + (place.y - y) * (place.y - y));
      }
      clearances_[row * side + column] = static_cast<float>(std::sqrt(squared) - margin);
    }
  });
}

std::optional<ParticleSet> GaugeSieve::operator()(const ParticleSet& stored, double supportFactor,
                                                  const Ranks& ranks) const {
  const Indices witnesses = witnessesOf(stored);
  if (shapeOf(validated(stored.only(witnesses).blocks(), ranks).particles, supportFactor, ranks).dimensions !=
      3) {
    return std::nullopt;
  }
  const Vector first = axes_.directions[0], second = axes_.directions[1], low = bounds_.low,
               size = bounds_.size(), scale = perLength_;
  const Indices near = concatenated(mapParts(stored.size(), [&](Part part) {
    Indices passed;
    auto index = static_cast<std::uint32_t>(part.first);
    stored.forEachBatch(part, Detail::Supports, [&](const ParticleSet::Batch& batch, std::size_t count) {
      std::array<std::uint32_t, ParticleSet::batchSize> found;
      std::size_t next = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const Vector at{batch[0][i], batch[1][i], batch[2][i]};
        const double x = dot(at, first) - low.x, y = dot(at, second) - low.y,
                     radius = supportFactor * batch[3][i];
        // In this order, a NaN takes the first cell. It is kept, to be reported.
        const auto cellOf = [](double place) {
          return static_cast<int>(std::min(side - 1.0, std::max(0.0, place)));
        };
        const double beyond = std::max(std::max(-x, x - size.x), std::max(-y, y - size.y));
        const double clearance = clearances_[cellOf(y * scale.y) * side + cellOf(x * scale.x)];
        found[next] = index++;
        next += std::max(beyond, clearance) > radius ? 0 : 1;
      }
      passed.insert(passed.end(), found.begin(), found.begin() + next);
    });
    return passed;
  }));
  // Without a sight of the liquid, a gas on all verticals would be taken for it.
  Indices kept;
  std::set_union(near.begin(), near.end(), witnesses.begin(), witnesses.end(), std::back_inserter(kept));
  return stored.only(kept);
}

}  // namespace sph
