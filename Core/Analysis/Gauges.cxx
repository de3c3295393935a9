#include "Core/Analysis/Gauges.h"

#include "Core/Analysis/Axes.h"
#include "Core/Analysis/FieldSums.h"
#include "Core/Conventions/Measures.h"
#include "Core/Error.h"
#include "Core/Field/Sums.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// The particles on the verticals of so many gauges are in memory together.
constexpr std::size_t gaugesAtOnce = 256;

/// A particle whose support a gauge's vertical passes through.
struct Passed {
  double height, radius;
  float missSquared;  ///< in radii
  float amount;       ///< what its kernel is multiplied by
  std::uint32_t gauge, particle;

  double top() const { return height + radius; }
  double weightAt(double place, const RadialProfile& kernel) const {
    const double along = (place - height) / radius, squared = missSquared + along * along;
    return squared < 1 ? amount * RadialProfile::interpolate(kernel.table(), squared) : 0;
  }
};
using Vertical = std::vector<Passed>;

/// Finds the gauges under a support through a grid across the verticals.
class GaugeGrid {
public:
  /// `places` have the height as z. Those that are NaN are left out.
  explicit GaugeGrid(const std::vector<Vector>& places) : places_(places), starts_(side * side + 1) {
    std::vector<std::uint32_t> known;
    for (std::uint32_t gauge = 0; gauge < places.size(); ++gauge) {
      if (!std::isnan(places[gauge].x)) {
        bounds_.include(places[gauge]);
        known.push_back(gauge);
      }
    }
    for (const int axis : {0, 1}) {
      perLength_[axis] = std::isnormal(side / bounds_.size()[axis]) ? side / bounds_.size()[axis] : 0;
    }
    const auto cellOf = [&](std::uint32_t i) { return along(0, places[i].x) + side * along(1, places[i].y); };
    std::sort(known.begin(), known.end(), [&](auto a, auto b) { return cellOf(a) < cellOf(b); });
    for (const std::uint32_t gauge : known) {
      ++starts_[cellOf(gauge) + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    gauges_ = std::move(known);
  }

  /// Calls `visit(gauge, missSquared)`.
  template <typename Visit>
  void forEachUnder(double x, double y, double radius, const Visit& visit) const {
    if (x + radius < bounds_.low.x || x - radius > bounds_.high.x || y + radius < bounds_.low.y ||
        y - radius > bounds_.high.y) {
      return;
    }
    const int left = along(0, x - radius), right = along(0, x + radius) + 1;
    for (int row = along(1, y - radius), last = along(1, y + radius); row <= last; ++row) {
      for (int i = starts_[row * side + left], end = starts_[row * side + right]; i < end; ++i) {
        const Vector& place = places_[gauges_[i]];
        const double squared = (place.x - x) * (place.x - x) + (place.y - y) * (place.y - y);
        if (squared < radius * radius) {
          visit(gauges_[i], squared / (radius * radius));
        }
      }
    }
  }

private:
  static constexpr int side = 16;

  int along(int axis, double place) const {
    return static_cast<int>(std::clamp((place - bounds_.low[axis]) * perLength_[axis], 0.0, side - 1.0));
  }

  const std::vector<Vector>& places_;
  Box bounds_;
  std::array<double, 2> perLength_{};
  std::vector<int> starts_;  ///< of each cell in `gauges_`
  std::vector<std::uint32_t> gauges_;
};

/// The particles of this rank on the vertical of each place.
std::vector<Vertical> verticalsOf(const LiquidStep& liquid, const Axes& axes,
                                  const std::vector<Vector>& places) {
  const GaugeGrid grid(places);
  const ParticleSet& particles = liquid.sampler.particles();
  const int dimensions = liquid.dimensions();
  auto parts = mapParts(particles.size(), [&](Part part) {
    std::vector<Vertical> found(places.size());
    particles.forEach(part, Detail::Matter, [&](std::size_t index, const Particle& one) {
      const Vector at = axes.coordinatesOf(one.position);
      grid.forEachUnder(at.x, at.y, one.radius, [&](std::uint32_t gauge, double missSquared) {
        const double amount = weightOf(one, Weighting::Volume) / volumeOfCube(one.radius, dimensions);
        found[gauge].push_back({at.z, one.radius, static_cast<float>(missSquared), static_cast<float>(amount),
                                gauge, static_cast<std::uint32_t>(index)});
      });
    });
    return found;
  });
  std::vector<Vertical> verticals(places.size());
  parallelFor(places.size(), [&](std::size_t gauge) {
    std::vector<Vertical> pieces;
    for (std::vector<Vertical>& part : parts) {
      pieces.push_back(std::move(part[gauge]));
    }
    verticals[gauge] = concatenated(std::move(pieces));
  });
  return verticals;
}

/// Walks down a vertical from `highest` to `lowest`, and looks only at the particles that it has reached.
double levelOf(Vertical& waiting, double lowest, double highest, const RadialProfile& kernel) {
  // In radii. A liquid's weight changes by about 1.5 in one, and a step allows for twice that.
  constexpr double steepestSlope = 3, shortestStep = 1.0 / 32, longestStep = 0.25;
  constexpr int halvings = 8;
  const auto lower = [](const Passed& a, const Passed& b) { return a.top() < b.top(); };
  std::make_heap(waiting.begin(), waiting.end(), lower);
  Vertical reached;
  const auto excessAt = [&](double place) {
    return std::accumulate(reached.begin(), reached.end(), -weightAtSurface,
                           [&](double sum, const Passed& one) { return sum + one.weightAt(place, kernel); });
  };
  double dry = missing;
  for (double place = waiting.empty() ? lowest : std::min(waiting.front().top(), highest);;) {
    for (; !waiting.empty() && waiting.front().top() >= place; waiting.pop_back()) {
      std::pop_heap(waiting.begin(), waiting.end(), lower);
      reached.push_back(waiting.back());
    }
    const double excess = excessAt(place);
    if (excess >= 0 && known(dry)) {
      for (int halving = 0; halving < halvings; ++halving) {
        const double middle = (place + dry) / 2;
        (excessAt(middle) >= 0 ? place : dry) = middle;
      }
      const double below = excessAt(place);
      return place + (dry - place) * below / (below - excessAt(dry));
    }
    dry = excess < 0 ? place : missing;
    const auto isAbove = [&](const Passed& one) { return one.height - one.radius >= place; };
    reached.erase(std::remove_if(reached.begin(), reached.end(), isAbove), reached.end());
    if (place <= lowest || (reached.empty() && waiting.empty())) {
      return missing;
    }
    const double share = std::clamp(std::abs(excess) / steepestSlope, shortestStep, longestStep);
    double next = waiting.empty() ? -infinity : waiting.front().top() - share * waiting.front().radius;
    for (const Passed& one : reached) {
      next = std::max(next, place - share * one.radius);
    }
    place = std::max(std::min(next, std::nextafter(place, -infinity)), lowest);
  }
}

/// The heights between which the vertical of a point lies in the periodic box.
std::pair<double, double> heightsWithin(const std::optional<Box>& box, const Vector& point,
                                        const Vector& up) {
  double lowest = -infinity, highest = infinity;
  for (int axis = 0; box && axis < 3; ++axis) {
    if (std::abs(up[axis]) > 1e-9) {
      const double a = (box->low[axis] - point[axis]) / up[axis],
                   b = (box->high[axis] - point[axis]) / up[axis];
      lowest = std::max(lowest, std::min(a, b));
      highest = std::min(highest, std::max(a, b));
    }
  }
  return {dot(point, up) + lowest, dot(point, up) + highest};
}

Vector upwards(const Vector& given, const std::optional<Plane>& plane) {
  const Vector up = directionOf("Up", given);
  return !plane                ? up
         : plane->isAcross(up) ? axesAround(plane->normal)[1]
                               : unit(up - dot(up, plane->normal) * plane->normal);
}

/// Adds the weight, and then for each array its own weight and its components.
void addFields(const LiquidStep& liquid, const Vertical& vertical, double height,
               const std::vector<std::pair<std::string, int>>& arrays, double* sums) {
  std::vector<double> values;
  for (const Passed& one : vertical) {
    const double weight = one.weightAt(height, liquid.sampler.kernel());
    if (weight == 0) {
      continue;
    }
    const auto [block, row] = liquid.sampler.particles().locate(one.particle);
    double* sum = sums;
    *sum++ += weight;
    for (std::size_t array = 0; array < arrays.size(); ++array) {
      values.resize(arrays[array].second);
      *sum++ += readAttribute(block, row, array, arrays[array].second, values.data()) ? weight : 0;
      for (const double value : values) {
        *sum++ += weight * value;
      }
    }
  }
}

}  // namespace

void Gauges::check() const {
  if (points.empty() || points.size() > maxCount) {
    throw Error("Points holds " + withCommas(points.size()) + " gauges. Give it from 1 to " +
                withCommas(maxCount) + ", each as x, y, z.");
  }
  for (std::size_t gauge = 0; gauge < points.size(); ++gauge) {
    if (!std::isfinite(length(points[gauge]))) {
      throw Error("gauge " + std::to_string(gauge) + " in Points is not finite. Set it near the particles.");
    }
  }
  directionOf("Up", up);
}

Measurements readGauges(const LiquidStep& fluids, const Gauges& gauges,
                        const std::vector<std::pair<std::string, int>>& arrays) {
  gauges.check();
  const LiquidStep liquid = fluids.withoutGas();
  const Vector up = upwards(gauges.up, liquid.sampler.plane());
  const Axes axes{{}, axesAround(up)};
  const std::size_t count = gauges.points.size();
  std::size_t columns = 1;
  for (const auto& array : arrays) {
    columns += 1 + array.second;
  }
  std::vector<double> levels(count, missing), sums(count * columns);
  for (std::size_t first = 0; first < count; first += gaugesAtOnce) {
    liquid.report(static_cast<double>(first) / static_cast<double>(count));
    std::vector<Vector> places(std::min(gaugesAtOnce, count - first), {missing, missing, missing});
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (const std::optional<Vector> place = liquid.placeOf(gauges.points[first + i])) {
        places[i] = axes.coordinatesOf(*place);
      }
    }
    std::vector<Vertical> verticals = verticalsOf(liquid, axes, places);
    parallelFor(places.size(), [&](std::size_t i) {
      addFields(liquid, verticals[i], places[i].z, arrays, &sums[(first + i) * columns]);
    });
    if (!liquid.ranks.alone()) {
      const Vertical all = liquid.ranks.allGather(concatenated(std::move(verticals)));
      verticals.assign(places.size(), {});
      for (const Passed& one : all) {
        verticals[one.gauge].push_back(one);
      }
    }
    parallelFor(places.size(), [&](std::size_t i) {
      if (!verticals[i].empty()) {
        const auto [lowest, highest] =
            heightsWithin(liquid.sampler.periodicBox(), axes.pointAt(places[i]), up);
        const double shift = dot(gauges.points[first + i], up) - places[i].z;
        levels[first + i] = shift + levelOf(verticals[i], lowest, highest, liquid.sampler.kernel());
      }
    });
  }
  addAcross(liquid.ranks, sums.data(), sums.size());

  Measurements row;
  const std::optional<Unit> length = liquid.units.length();
  for (std::size_t gauge = 0; gauge < count; ++gauge) {
    row.push_back({"Level_" + std::to_string(gauge), 1, {levels[gauge]}, length});
  }
  std::size_t column = 1;
  for (const auto& [name, components] : arrays) {
    const std::optional<Unit> unit = liquid.units.of(name);
    // An array of the user's must not replace the levels.
    const std::string prefix = name == "Level" ? "Level array_" : name + '_';
    for (std::size_t gauge = 0; gauge < count; ++gauge) {
      const double* own = &sums[gauge * columns + column];
      std::vector<double> values(own + 1, own + 1 + components);
      for (double& value : values) {
        value = sums[gauge * columns] >= liquid.leastWeight && *own > 0 ? value / *own : missing;
      }
      row.push_back({prefix + std::to_string(gauge), components, std::move(values), unit});
    }
    column += 1 + components;
  }
  return row;
}

}  // namespace sph
