#include "Core/Conventions/Dimensions.h"

#include "Core/Conventions/Blocks.h"
#include "Core/Conventions/Neighbours.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

constexpr std::size_t fewestParticles = 16;
constexpr std::size_t sampleSize = 512;
constexpr std::size_t probeCount = 15;
/// In support radii.
constexpr double greatestThickness = 0.01;

template <typename Distance>
Vector farthest(const Particles& sample, const Vector& origin, Distance distance) {
  const auto nearer = [&](const Particle& a, const Particle& b) {
    return distance(a.position - origin) < distance(b.position - origin);
  };
  return std::max_element(sample.begin(), sample.end(), nearer)->position - origin;
}

/// How far the particles of all ranks lie from the line and from the plane that span a sample.
std::array<double, 2> thicknessesOf(const Particles& particles, const Particles& sample, const Ranks& ranks) {
  const Vector origin = sample.front().position;
  const Vector along = unit(farthest(sample, origin, [](const Vector& offset) { return length(offset); }));
  const Vector across =
      farthest(sample, origin, [&](const Vector& offset) { return length(cross(along, offset)); });
  const Vector normal = unit(cross(along, across));
  std::vector<double> squares(2);
  for (const Particle& particle : particles) {
    const Vector offset = particle.position - origin, aside = cross(along, offset);
    squares[0] = std::max(squares[0], dot(aside, aside));
    squares[1] = std::max(squares[1], known(normal.x) ? std::pow(dot(offset, normal), 2) : dot(aside, aside));
  }
  ranks.reduce(squares, Reduction::Greatest);
  return {std::sqrt(squares[0]), std::sqrt(squares[1])};
}

/// A quick proof of three dimensions: some particles span a tetrahedron that is thick beside their supports.
bool isPlainlySolid(const Particles& particles, double supportFactor) {
  if (particles.size() < 100 * sampleSize) {
    return false;
  }
  Particles some;
  for (std::size_t i = 0; i < particles.size(); i += 1 + particles.size() / 4099) {
    some.push_back(particles[i]);
  }
  const double radius = supportFactor * quantile(positive(valuesOf(some, &Particle::radius)), 1);
  return radius > 0 && thicknessesOf(some, some, {})[1] > 50 * greatestThickness * radius;
}

}  // namespace

int dimensionsOf(const Particles& particles, double supportFactor, const Ranks& ranks) {
  if (ranks.any(isPlainlySolid(particles, supportFactor))) {
    return 3;
  }
  const Particles sample = sampleOf(particles, sampleSize, ranks);
  const double extent = diagonalOf(boundsOf(sample, {}));
  if (sample.size() < fewestParticles || extent == 0) {
    return 3;
  }
  const auto [fromLine, fromPlane] = thicknessesOf(particles, sample, ranks);
  if (fromPlane > greatestThickness * extent) {
    return 3;
  }
  const int dimensions = fromLine > greatestThickness * extent ? 2 : 1;
  double radius = supportFactor * quantile(positive(valuesOf(sample, &Particle::radius)), 0.5);
  if (radius > 0 && fromPlane > greatestThickness * radius) {
    return 3;
  }
  // An overlap takes a neighbour on each side, along each axis.
  std::vector<double> reaches;
  for (const Nearest& nearest : Neighbours(particles, ranks).nearestTo(firstOf(sample, probeCount))) {
    reaches.push_back(nearest.distance(2 * dimensions));
  }
  const double reach = quantile(reaches, 0.5);
  radius = radius > 0 ? radius : 4 * reach;
  if (reach >= radius || fromPlane > greatestThickness * radius) {
    return 3;
  }
  return fromLine > greatestThickness * radius ? 2 : 1;
}

}  // namespace sph
