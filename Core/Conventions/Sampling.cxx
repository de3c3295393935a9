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

/// By descending hash.
Particles lowestOf(const Particles& particles, std::size_t count,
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

}  // namespace

Particles sampleOf(const Particles& particles, std::size_t count, const Ranks& ranks,
                   const std::function<bool(const Particle&)>& accept) {
  Particles own = lowestOf(particles, count, accept);
  // The hashes go first, so that no rank is sent more particles than the sample takes.
  std::vector<std::uint64_t> hashes(own.size());
  std::transform(own.begin(), own.end(), hashes.begin(), hashOf);
  hashes = ranks.allGather(hashes);
  if (hashes.size() > count) {
    const auto limit = hashes.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(hashes.begin(), limit, hashes.end());
    own.erase(own.begin(), std::find_if(own.begin(), own.end(),
                                        [&](const Particle& one) { return hashOf(one) <= *limit; }));
  }
  return lowestOf(ranks.allGather(own), count, {});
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
