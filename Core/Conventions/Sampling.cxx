#include "Core/Conventions/Sampling.h"

#include <cstdint>
#include <cstring>
#include <queue>
#include <tuple>

namespace sph {
namespace {

std::uint64_t hashOf(const Particle& particle) {
  std::uint64_t hash = 1;
  for (const double member : {particle.position.x, particle.position.y, particle.position.z, particle.radius,
                              particle.mass, particle.density}) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &member, sizeof bits);
    hash = (hash ^ bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29;
  }
  return hash;
}

struct Ticket {
  std::uint64_t hash;
  const Particle* particle;

  /// The values only break ties, so that estimates stay the same when the colour array changes.
  bool operator<(const Ticket& other) const {
    return std::tie(hash, particle->value, particle->opacityValue) <
           std::tie(other.hash, other.particle->value, other.particle->opacityValue);
  }
};

}  // namespace

Particles sampleOf(const Particles& particles, std::size_t count,
                   const std::function<bool(const Particle&)>& accept) {
  std::priority_queue<Ticket> lowest;
  for (const Particle& particle : particles) {
    const Ticket ticket{hashOf(particle), &particle};
    if ((lowest.size() < count || ticket < lowest.top()) && (!accept || accept(particle))) {
      lowest.push(ticket);
      if (lowest.size() > count) {
        lowest.pop();
      }
    }
  }
  Particles sample;
  for (; !lowest.empty(); lowest.pop()) {
    sample.push_back(*lowest.top().particle);
  }
  return sample;
}

double quantile(std::vector<double> values, double share) {
  if (values.empty()) {
    return 0;
  }
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace sph
