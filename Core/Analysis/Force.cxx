#include "Core/Analysis/Force.h"

#include <set>

#include "Core/Analysis/AreaElements.h"
#include "Core/Conventions/Measures.h"
#include "Core/Conventions/NeighbourSearch.h"
#include "Core/Error.h"
#include "Core/Field/Sums.h"
#include "Core/Resample/BundleSums.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// In radii from a wall, where the liquid is looked for. Boundary particles keep it up to half a radius away.
constexpr std::array<double, 3> soundings{0.25, 0.5, 0.75};
/// Where the pressure is taken if that beside the wall is too rough.
constexpr double deepSounding = 1;
constexpr double reachOfWall = 1 + deepSounding;

struct Load {
  Vector force, torque;

  void add(const Vector& more, const Vector& lever) {
    force = force + more;
    torque = torque + cross(lever, more);
  }
  Load operator+(const Load& other) const { return {force + other.force, torque + other.torque}; }
};

Measurements measurementsOf(const Load& load, const LiquidStep& liquid, const std::string& pressure) {
  const auto& [force, torque] = load;
  const std::optional<Unit> unit = liquid.units.of(pressure);
  return {{"Force", 3, {force.x, force.y, force.z}, liquid.timesLength(unit, liquid.dimensions() - 1)},
          {"Torque", 3, {torque.x, torque.y, torque.z}, liquid.timesLength(unit, liquid.dimensions())}};
}

Vector pivotOf(const LiquidStep& liquid, const Vector& point) {
  if (!std::isfinite(length(point))) {
    throw Error("Point is not finite. Set it near the body.");
  }
  return liquid.sampler.plane() ? liquid.sampler.plane()->nearestTo(point) : point;
}

/// The particles of this rank that lie near a body.
class Nearby {
public:
  Nearby(const LiquidStep& liquid, const Indices& near)
      : liquid_(liquid), particles_(liquid.sampler.particles().only(near).copy()), search_(particles_) {
    for (const Particle& one : particles_) {
      largest_ = std::max(largest_, one.radius);
    }
  }

  /// Calls `visit(particle, offset from the point in its radii)` for at least those within `reach` radii.
  template <typename Visit>
  void forEach(const Vector& point, double reach, const Visit& visit) const {
    if (const std::optional<Vector> place = liquid_.placeOf(point)) {
      search_.forEachWithin(*place, reach * largest_, [&](std::size_t index, double) {
        const Particle& one = particles_[index];
        visit(one, (1 / one.radius) * (one.position - *place));
      });
    }
  }

private:
  const LiquidStep& liquid_;
  Particles particles_;
  NeighbourSearch search_;
  double largest_ = 0;
};

double profileAt(const RadialProfile& profile, const Vector& offset) {
  const double squared = dot(offset, offset);
  return squared < 1 ? RadialProfile::interpolate(profile.table(), squared) : 0;
}

/// Pressures that scatter about their fit by this share of their mean are not relied on. Dynamic
/// boundary particles often leave the nearest layer so.
constexpr double greatestScatter = 0.5;

/// A linear fit to the pressure beside a wall.
struct Fit {
  double atWall, meanSquared, scatterSquared;
};

/// The sums over the particles on one side of an area element. Those of the ranks add.
struct Side {
  std::array<double, soundings.size()> weights{};
  /// Moments of the place and the pressure, weighted as at the first sounding.
  Vector place;
  std::array<Vector, 3> placeByPlace{};
  double pressure = 0, pressureSquared = 0;
  Vector placeByPressure;
  double deepWeight = 0, deepPressure = 0;

  void addMoments(double weight, const Vector& offset, double value) {
    place = place + weight * offset;
    for (int axis = 0; axis < 3; ++axis) {
      placeByPlace[axis] = placeByPlace[axis] + weight * offset[axis] * offset;
    }
    pressure += weight * value;
    pressureSquared += weight * value * value;
    placeByPressure = placeByPressure + weight * value * offset;
  }

  /// The share that the liquid covers, of an element whose width is given in radii.
  double wetShare(double width) const {
    constexpr double slopeAtSurface = 1.45;  // of the weight, for each radius, with the usual kernels
    const double excess = *std::max_element(weights.begin(), weights.end()) - weightAtSurface;
    return weights[0] > 0 ? std::clamp(0.5 + excess / (slopeAtSurface * width), 0.0, 1.0) : 0;
  }

  Fit fit() const {
    // A direction in which the particles spread by less than a hundredth of a radius gives no slope.
    constexpr double leastVariance = 1e-4;
    const double share = 1 / weights[0], mean = share * pressure;
    const Vector centre = share * place, covariance = share * placeByPressure - mean * centre;
    std::array<Vector, 3> rows;
    for (int axis = 0; axis < 3; ++axis) {
      rows[axis] = share * placeByPlace[axis] - centre[axis] * centre;
      rows[axis][axis] += leastVariance;
    }
    const Vector slope = (1 / dot(rows[0], cross(rows[1], rows[2]))) *
                         (covariance.x * cross(rows[1], rows[2]) + covariance.y * cross(rows[2], rows[0]) +
                          covariance.z * cross(rows[0], rows[1]));
    const double scatterSquared =
        std::max(share * pressureSquared - mean * mean - dot(slope, covariance), 0.0);
    const double doubt = scatterSquared / (greatestScatter * greatestScatter * mean * mean);
    const double trust = 1 / (1 + doubt * doubt), linear = mean - dot(slope, centre);
    const double deep = deepWeight > 0 ? deepPressure / deepWeight : mean;
    // Beyond a free surface the fit would suck.
    return {std::isnan(trust) ? 0 : trust * (linear * mean > 0 ? linear : 0) + (1 - trust) * deep,
            mean * mean, scatterSquared};
  }
};

/// Before the element, and behind it.
using Sides = std::array<Side, 2>;

Sides sidesOf(const AreaElement& element, const Nearby& nearby, const LiquidStep& liquid, double radius) {
  Sides sides;
  nearby.forEach(element.position, reachOfWall, [&](const Particle& one, const Vector& offset) {
    const bool isBefore = dot(offset, element.normal) > 0;
    Side& side = sides[isBefore ? 0 : 1];
    const Vector outwards = (isBefore ? 1 : -1) * element.normal;
    const double amount = weightOf(one, Weighting::Volume) / volumeOfCube(one.radius, liquid.dimensions());
    for (std::size_t i = 0; i < soundings.size(); ++i) {
      const double weight = amount * profileAt(liquid.sampler.kernel(), offset - soundings[i] * outwards);
      side.weights[i] += weight;
      if (i == 0 && weight != 0) {
        side.addMoments(weight, (one.radius / radius) * offset, one.value);
      }
    }
    const double deep = amount * profileAt(liquid.sampler.kernel(), offset - deepSounding * outwards);
    side.deepWeight += deep;
    side.deepPressure += deep * one.value;
  });
  return sides;
}

/// Of a scalar attribute, or NaN.
double valueOf(const ParticleBlock& block, std::size_t row, const std::string& name) {
  const auto found =
      std::find_if(block.attributes.begin(), block.attributes.end(),
                   [&](const Attribute& one) { return one.name == name && one.components.size() == 1; });
  return found != block.attributes.end() ? found->components[0][row] : missing;
}

struct BoundaryParticle {
  Vector position;
  double volume, pressure;  ///< NaN where the partner's is taken
};

std::vector<BoundaryParticle> boundaryOf(const ParticleSet& body, const std::string& pressure,
                                         const Ranks& ranks) {
  std::vector<BoundaryParticle> own;
  body.forEach(Detail::Matter, [&](std::size_t index, const Particle& one) {
    const auto [block, row] = body.locate(index);
    const double value = valueOf(block, row, pressure);
    const double volume = weightOf(one, Weighting::Volume);
    if (std::isfinite(length(one.position))) {
      own.push_back({one.position, volume > 0 && std::isfinite(volume) ? volume : missing,
                     std::isfinite(value) ? value : missing});
    }
  });
  std::vector<BoundaryParticle> all = ranks.allGather(own);
  if (all.empty()) {
    throw Error("Body has no points. Choose boundary particles or a mesh, and check what selects them.");
  }
  if (std::none_of(all.begin(), all.end(), [](const auto& one) { return std::abs(one.pressure) > 0; })) {
    std::for_each(all.begin(), all.end(), [](BoundaryParticle& one) { one.pressure = missing; });
  }
  return all;
}

}  // namespace

Measurements measureForce(const LiquidStep& liquid, const UsersMesh& body, const Vector& point,
                          const std::string& pressure) {
  const Vector pivot = pivotOf(liquid, point);
  if (liquid.isEmpty()) {
    return measurementsOf({}, liquid, {});
  }
  std::vector<Facet> facets = facetsOf(body, liquid.sampler.plane(), "Body");
  struct Face {
    Load load;
    double wetArea = 0;
  };
  double meanSquared = 0, scatterSquared = 0;
  // The open facets come first, and then each shell.
  std::vector<std::array<Face, 2>> faces(1 + findShells(facets, liquid.dimensions()));
  const AreaElements elements(facets, liquid, reachOfWall, "Body");
  const Nearby nearby(liquid, elements.near());
  elements.forEachBatch([&](const std::vector<AreaElement>& batch, double from, double) {
    liquid.report(from);
    std::vector<Sides> sums(batch.size());
    parallelFor(batch.size(),
                [&](std::size_t i) { sums[i] = sidesOf(batch[i], nearby, liquid, elements.radius()); });
    addAcross(liquid.ranks, reinterpret_cast<double*>(sums.data()),
              sums.size() * (sizeof(Sides) / sizeof(double)));
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const auto& [position, normal, area, shell] = batch[i];
      const double width = (liquid.dimensions() == 3 ? std::sqrt(area) : area) / elements.radius();
      for (const int side : {0, 1}) {
        if (const double wet = area * sums[i][side].wetShare(width); wet > 0) {
          const Fit fit = sums[i][side].fit();
          meanSquared += wet * fit.meanSquared;
          scatterSquared += wet * fit.scatterSquared;
          Face& face = faces[1 + shell][side];
          face.load.add((side == 0 ? -wet : wet) * fit.atWall * normal, position - pivot);
          face.wetArea += wet;
        }
      }
    }
  });
  if (scatterSquared > greatestScatter * greatestScatter * meanSquared) {
    liquid.warn(
        "the pressure beside Body scatters from particle to particle by over half of its mean, so the force "
        "on "
        "a mesh may be far off. Choose the body's boundary particles as Body, which give the force that the "
        "simulation applied.");
  }
  Load total = faces[0][0].load + faces[0][1].load;
  for (auto shell = faces.begin() + 1; shell != faces.end(); ++shell) {
    const auto& [outside, inside] = *shell;
    total = total + (inside.wetArea > 2 * outside.wetArea ? inside : outside).load;
  }
  return measurementsOf(total, liquid, pressure);
}

ParticleSet marked(const ParticleSet& body, const std::string& array, const std::vector<double>& markers,
                   const Ranks& ranks) {
  Indices kept;
  std::set<double> others;
  for (std::uint32_t index = 0; index < body.size(); ++index) {
    const auto [block, row] = body.locate(index);
    const double marker = valueOf(block, row, array);
    if (std::count(markers.begin(), markers.end(), marker) > 0) {
      kept.push_back(index);
    } else if (constexpr std::size_t mostListed = 20; known(marker) && others.size() < mostListed) {
      others.insert(marker);
    }
  }
  if (!ranks.any(!kept.empty())) {
    std::vector<std::string> names;
    for (const double marker : others) {
      names.push_back(std::to_string(std::llround(marker)));
    }
    names = ranks.distinct(names);
    throw Error(names.empty() ? "Markers is set, but Body has no array \"" + array +
                                    "\". Set Marker Array, or empty Markers."
                              : "no particle of Body has one of Markers in \"" + array + "\". Choose among " +
                                    joined(names) + ".");
  }
  return body.only(kept);
}

Measurements measureForce(const LiquidStep& liquid, const ParticleSet& body, const Vector& point,
                          const std::string& pressure) {
  const Vector pivot = pivotOf(liquid, point);
  const std::vector<BoundaryParticle> boundary = boundaryOf(body, pressure, liquid.ranks);
  if (std::any_of(boundary.begin(), boundary.end(), [](const auto& one) { return !known(one.volume); })) {
    liquid.warn(
        "Body has no faces, and its points store no mass and density, so each is taken for a boundary "
        "particle "
        "as large as those of the liquid. If they are spaced otherwise, give them both, or choose a mesh.");
  }
  Box bounds;
  for (const BoundaryParticle& one : boundary) {
    if (const std::optional<Vector> place = liquid.placeOf(one.position)) {
      bounds.include(*place);
    }
  }
  const Nearby nearby(
      liquid, bounds.empty() ? Indices() : liquid.sampler.particles().find(Detail::Supports, Reach(bounds)));
  Load total;
  constexpr std::size_t atOnce = 1 << 14;
  for (std::size_t first = 0; first < boundary.size(); first += atOnce) {
    liquid.report(static_cast<double>(first) / static_cast<double>(boundary.size()));
    std::vector<Vector> forces(std::min(atOnce, boundary.size() - first));
    parallelFor(forces.size(), [&](std::size_t i) {
      const BoundaryParticle& wall = boundary[first + i];
      nearby.forEach(wall.position, 1, [&](const Particle& one, const Vector& offset) {
        const double volume = weightOf(one, Weighting::Volume);
        const double push = volume / volumeOfCube(one.radius, liquid.dimensions()) *
                            (known(wall.volume) ? wall.volume : volume) / one.radius *
                            (one.value + (known(wall.pressure) ? wall.pressure : one.value));
        forces[i] = forces[i] - push * profileAt(liquid.sampler.slopes(), offset) * offset;
      });
    });
    for (std::size_t i = 0; i < forces.size(); ++i) {
      total.add(forces[i], pivotOf(liquid, boundary[first + i].position) - pivot);
    }
  }
  const std::vector<Load> ofRanks = liquid.ranks.allGather(std::vector{total});
  return measurementsOf(std::accumulate(ofRanks.begin(), ofRanks.end(), Load()), liquid, pressure);
}

}  // namespace sph
