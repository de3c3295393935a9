#include "Core/Conventions/Dimensions.h"

#include "Core/Conventions/Neighbours.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Error.h"
#include "Core/Text.h"

namespace sph {
namespace {

constexpr std::size_t fewestParticles = 16;
constexpr std::size_t sampleSize = 512;
constexpr std::size_t probeCount = 15;
/// In support radii.
constexpr double greatestThickness = 0.01;

/// The greatest `distance` of any particle's offset from `origin`.
template <typename Distance>
double farthestOf(const ParticleSet& particles, const Vector& origin, const Distance& distance,
                  const Ranks& ranks) {
  const std::vector<double> parts =
      particles.fold(Detail::Positions, 0.0, [&](double& farthest, const Particle& one) {
        farthest = std::max(farthest, distance(one.position - origin));
      });
  return ranks.reduced(quantile(parts, 1), Reduction::Greatest);
}

double thicknessOf(const ParticleSet& particles, const Plane& plane, const Ranks& ranks) {
  return farthestOf(
      particles, plane.origin, [&](const Vector& offset) { return std::abs(dot(offset, plane.normal)); },
      ranks);
}

/// The line and the plane that span a sample, which is not empty.
struct Span {
  Vector along;
  Plane plane;

  Span(const Particles& sample, const Vector& preferredNormal) : plane{sample.front().position} {
    const auto farthest = [&](const auto& distance) {
      const auto nearer = [&](const Particle& a, const Particle& b) {
        return distance(a.position - plane.origin) < distance(b.position - plane.origin);
      };
      return std::max_element(sample.begin(), sample.end(), nearer)->position - plane.origin;
    };
    const Vector longest = farthest([](const Vector& offset) { return length(offset); });
    if (!std::isfinite(length(longest))) {
      throw Error(
          "the particles lie further apart than the limit of 1e154. Leave out the farthest with Clip.");
    }
    along = length(longest) > 0 ? unit(longest) : axesAround(preferredNormal)[0];
    const Vector across = farthest([&](const Vector& offset) { return fromLine(offset); });
    plane.normal = fromLine(across) > 0 ? unit(cross(along, across)) : axesAround(along)[1];
    // A known plane or a coordinate plane is better than one that follows the rounding of positions.
    const double enough = 3 * thicknessOf(sample, plane, {}) + 1e-6 * length(longest);
    for (const Vector& normal : {preferredNormal, Vector{0, 0, 1}, Vector{0, 1, 0}, Vector{1, 0, 0}}) {
      if (thicknessOf(sample, {plane.origin, normal}, {}) <= enough) {
        plane.normal = normal;
        return;
      }
    }
    const Vector& normal = plane.normal;
    plane.normal = (normal.x + normal.y + normal.z < 0 ? -1 : 1) * normal;
  }

  double fromLine(const Vector& offset) const { return length(cross(along, offset)); }
};

/// Whether some rows of many particles are so far from flat that no look at all of them is needed.
bool isPlainlySolid(const ParticleSet& particles) {
  constexpr std::size_t fewest = 50'000;
  constexpr double leastThickness = 10 * greatestThickness;
  Particles some;
  for (std::size_t i = 0; i < sampleSize && particles.size() >= fewest; ++i) {
    some.push_back(particles[i * particles.size() / sampleSize]);
  }
  const double extent = diagonalOf(boundsOf(some, {}));
  return std::isnormal(extent) &&
         thicknessOf(some, Span(some, Shape().normal).plane, {}) > leastThickness * extent;
}

}  // namespace

Shape shapeOf(const ParticleSet& particles, double supportFactor, const Ranks& ranks) {
  if (ranks.any(isPlainlySolid(particles))) {
    return {3};
  }
  const Particles sample = sampleOf(particles, sampleSize, ranks);
  const double extent = diagonalOf(boundsOf(sample, {}));
  if (sample.size() < fewestParticles || extent == 0) {
    return {};
  }
  const Span span(sample, Shape().normal);
  double radius = supportFactor * quantile(positive(valuesOf(sample, &Particle::radius)), 0.5);
  const double thickest = greatestThickness * (radius > 0 ? std::min(extent, radius) : extent);
  double fromPlane = thicknessOf(sample, span.plane, {});
  fromPlane = fromPlane > thickest ? fromPlane : thicknessOf(particles, span.plane, ranks);
  if (fromPlane > thickest) {
    return {3};
  }
  const double fromLine = farthestOf(
      particles, span.plane.origin, [&](const Vector& offset) { return span.fromLine(offset); }, ranks);
  // An overlap takes a neighbour on each side, along each axis.
  const std::vector<Nearest> nearest = Neighbours(particles, 2, ranks).nearestTo(firstOf(sample, probeCount));
  std::vector<double> reaches, ratios;
  for (std::size_t i = 0; i < nearest.size(); ++i) {
    reaches.push_back(nearest[i].distance(fromLine > greatestThickness * extent ? 4 : 2));
    ratios.push_back(sample[i].mass / sample[i].density / std::pow(nearest[i].spacing(2), 2));
  }
  const double reach = quantile(reaches, 0.5);
  radius = radius > 0 ? radius : 4 * reach;
  if (fromPlane > greatestThickness * radius) {
    return {3};
  }
  if (reach >= radius) {
    return {};
  }
  return {fromLine > greatestThickness * radius ? 2 : 1, span.plane.normal, quantile(positive(ratios), 0.5)};
}

Plane flatten(ParticleSet& particles, const Vector& normal, const Ranks& ranks) {
  const Particles sample = sampleOf(particles, sampleSize, ranks);
  if (sample.empty()) {
    return {{}, normal};
  }
  const Plane plane = Span(sample, normal).plane;
  const double thickness = thicknessOf(particles, plane, ranks);
  if (thickness > quantile(valuesOf(sample, &Particle::radius), 0.5)) {
    throw Error("the particles are taken for a two-dimensional run, but lie up to " + roughly(thickness) +
                " from any plane. Set Dimensions to 3.");
  }
  if (thickness > 0) {
    particles = particles.moved([&](const Vector& position) { return plane.nearestTo(position); });
  }
  return plane;
}

std::optional<int> axisAlong(const Vector& direction) {
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(direction[axis]) > 1 - 1e-12) {
      return axis;
    }
  }
  return std::nullopt;
}

}  // namespace sph
