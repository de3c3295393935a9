#include "Core/Conventions/Flatness.h"

#include "Core/Conventions/Neighbours.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

constexpr std::size_t fewestParticles = 16;
constexpr std::size_t fewestNeighbours = 5;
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

}  // namespace

bool isFlat(const Particles& particles, const Particles& sample, const Ranks& ranks) {
  if (sample.size() < fewestParticles) {
    return false;
  }
  std::vector<double> radii;
  for (const Particle& particle : sample) {
    radii.push_back(particle.radius);
  }
  const double radius = quantile(radii, 0.5);
  const Vector origin = sample.front().position;
  const Vector along = farthest(sample, origin, [](const Vector& offset) { return length(offset); });
  const Vector across =
      farthest(sample, origin, [&](const Vector& offset) { return length(cross(along, offset)); });
  const Vector normal = cross(along, across);
  if (length(normal) <= radius / 2 * length(along)) {
    return false;
  }
  const double tolerance = greatestThickness * radius * length(normal);
  if (ranks.any(std::any_of(particles.begin(), particles.end(), [&](const Particle& one) {
        return std::abs(dot(one.position - origin, normal)) > tolerance;
      }))) {
    return false;
  }
  const Neighbours neighbours(particles, ranks);
  const auto overlapping =
      std::count_if(sample.begin(), sample.begin() + probeCount, [&](const Particle& one) {
        return neighbours.within(one.position, one.radius, false).size() >= fewestNeighbours;
      });
  return static_cast<std::size_t>(overlapping) > probeCount / 2;
}

}  // namespace sph
