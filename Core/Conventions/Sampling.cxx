#include "Core/Conventions/Sampling.h"

#include <cstdint>
#include <cstring>

namespace sph {
namespace {

/// Hashes a particle's cell in a fine grid over all of them.
class Lottery {
public:
  explicit Lottery(const Box& bounds) : corner_(bounds.low) {
    const double side = bounds.size()[bounds.longestAxis()];
    // No power of two, and an odd offset below, so that a lattice keeps off the borders of the cells.
    perCell_ = side > 0 && std::isfinite(side) ? 1e8 * pi / side : 0;
  }

  std::uint64_t operator()(const Particle& particle) const {
    std::uint64_t hash = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const double place = perCell_ > 0 ? (particle.position[axis] - corner_[axis]) * perCell_ : 0;
      hash = (hash ^ static_cast<std::int64_t>(place + 1 / pi)) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 29;
    }
    return hash * 0x9e3779b97f4a7c15;
  }

private:
  Vector corner_;
  double perCell_;
};

struct Ticket {
  std::uint64_t hash;
  std::size_t index;
};

/// The lowest `count` of `tickets`, ascending.
void keepLowest(std::vector<Ticket>& tickets, std::size_t count, const ParticleSet& particles) {
  // The particles' bytes only break ties, which NaN would not.
  const auto lower = [&](const Ticket& a, const Ticket& b) {
    if (a.hash != b.hash) {
      return a.hash < b.hash;
    }
    const Particle first = particles[a.index], second = particles[b.index];
    return std::memcmp(&first, &second, sizeof(Particle)) < 0;
  };
  const auto end = tickets.begin() + static_cast<std::ptrdiff_t>(std::min(count, tickets.size()));
  std::nth_element(tickets.begin(), end, tickets.end(), lower);
  tickets.erase(end, tickets.end());
  std::sort(tickets.begin(), tickets.end(), lower);
}

/// By ascending hash.
Particles lowestOf(const ParticleSet& particles, std::size_t count, const Lottery& lottery,
                   const std::function<bool(const Particle&)>& accept) {
  // Hashes are even, so the first limit nearly always lets enough of them through.
  constexpr std::uint64_t highest = std::numeric_limits<std::uint64_t>::max();
  const std::uint64_t oneIn = std::max<std::size_t>(1, particles.size() / (2 * count + 64));
  std::vector<Ticket> lowest;
  for (const std::uint64_t limit : {highest / oneIn, highest}) {
    const auto lowestIn = [&](Part part) {
      std::vector<Ticket> tickets;
      particles.forEach(part, accept ? Detail::Matter : Detail::Positions,
                        [&](std::size_t index, const Particle& particle) {
                          if (const std::uint64_t hash = lottery(particle);
                              hash <= limit && (!accept || accept(particle))) {
                            tickets.push_back({hash, index});
                          }
                        });
      keepLowest(tickets, count, particles);
      tickets.shrink_to_fit();
      return tickets;
    };
    lowest = concatenated(mapParts(particles.size(), lowestIn));
    if (lowest.size() >= count || limit == highest) {
      break;
    }
  }
  keepLowest(lowest, count, particles);
  Particles sample(lowest.size());
  std::transform(lowest.begin(), lowest.end(), sample.begin(),
                 [&](const Ticket& one) { return particles[one.index]; });
  return sample;
}

}  // namespace

Particles sampleOf(const ParticleSet& particles, std::size_t count, const Ranks& ranks,
                   const std::function<bool(const Particle&)>& accept) {
  const Lottery lottery(boundsOf(particles, ranks));
  Particles own = lowestOf(particles, count, lottery, accept);
  if (ranks.alone()) {
    return own;
  }
  // The hashes go first, so that no rank is sent more particles than the sample takes.
  std::vector<std::uint64_t> hashes(own.size());
  std::transform(own.begin(), own.end(), hashes.begin(), lottery);
  hashes = ranks.allGather(hashes);
  if (hashes.size() > count) {
    const auto limit = hashes.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(hashes.begin(), limit, hashes.end());
    own.erase(
        std::find_if(own.begin(), own.end(), [&](const Particle& one) { return lottery(one) > *limit; }),
        own.end());
  }
  return lowestOf(ranks.allGather(own), count, lottery, {});
}

Particles firstOf(Particles sample, std::size_t count) {
  sample.resize(std::min(sample.size(), count));
  return sample;
}

Box boundsOf(const ParticleSet& particles, const Ranks& ranks) {
  const auto include = [](Box& box, const Particle& particle) { box.include(particle.position); };
  Box bounds;
  for (const Box& box : particles.fold(Detail::Positions, Box(), include)) {
    bounds.include(box);
  }
  return ranks.united(bounds);
}

double diagonalOf(const Box& box) {
  return box.empty() ? 0 : length(box.size());
}

std::vector<double> valuesOf(const Particles& particles, double Particle::*member) {
  std::vector<double> values(particles.size());
  std::transform(particles.begin(), particles.end(), values.begin(), std::mem_fn(member));
  return values;
}

std::vector<double> positive(std::vector<double> values) {
  values.erase(std::remove_if(values.begin(), values.end(),
                              [](double value) { return !(value > 0 && std::isfinite(value)); }),
               values.end());
  return values;
}

double roundedToDecade(double measurement) {
  constexpr double leeway = 1.5;
  const double decade = std::pow(10, std::round(std::log10(measurement)));
  return measurement < leeway * decade && decade < leeway * measurement ? decade : measurement;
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
