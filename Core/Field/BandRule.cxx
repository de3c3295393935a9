#include "Core/Field/BandRule.h"

#include <map>
#include <sstream>

#include "Core/Error.h"
#include "Core/Parallel.h"

namespace sph {

BandRule::BandRule(const Particles& particles, const Sums& sums, const FieldSettings& settings)
    : sums_(sums),
      classBits_(settings.configuration.integerBits == 32 ? 4 : 10),
      strongest_(maxOctaves * maxSums) {
  std::vector<double> extremes{-infinity, 0};
  for (const Particle& particle : particles) {
    extremes[0] = std::max(extremes[0], -particle.radius);
    extremes[1] = std::max(extremes[1], particle.radius);
  }
  settings.ranks.reduce(extremes, Reduction::Greatest);
  smallestRadius_ = -extremes[0];
  if (!(extremes[1] / smallestRadius_ < std::ldexp(1.0, maxOctaves))) {
    std::ostringstream message;
    message
        << "the support radii range from " << smallestRadius_ << " to " << extremes[1]
        << ", beyond the limit of 18 decades. Remove the outliers, for example with the Threshold filter.";
    throw Error(message.str());
  }

  for (const Particle& particle : particles) {
    const PerSum peaks = sums.peaks(particle);
    double* strongest = &strongest_[octaveOf(particle) * maxSums];
    for (int sum = 0; sum < sums.count(); ++sum) {
      strongest[sum] = std::isnan(peaks[sum]) ? infinity : std::max(strongest[sum], std::abs(peaks[sum]));
    }
  }
  settings.ranks.reduce(strongest_, Reduction::Greatest);
  if (*std::max_element(strongest_.begin(), strongest_.end()) > 1e280) {
    throw Error(
        "a particle's mass times value, over density times radius cubed, exceeds the limit of 1e280. "
        "Check the choice of arrays, or change their units.");
  }
}

BandKey BandRule::key(const Particle& particle) const {
  const int octave = octaveOf(particle);
  const PerSum peaks = sums_.peaks(particle);
  BandKey key = static_cast<BandKey>(octave) << 24;
  for (int sum = 0; sum < sums_.count(); ++sum) {
    if (peaks[sum] != 0) {
      const int bitsBelow = std::ilogb(strongest_[octave * maxSums + sum] / std::abs(peaks[sum]));
      key |= static_cast<BandKey>(std::min(bitsBelow, significantBits - 1) / classBits_) << (8 * sum);
    }
  }
  return key;
}

double BandRule::faintestSignificant(const Particle& particle, int sum) const {
  return strongest_[octaveOf(particle) * maxSums + sum] /
         static_cast<double>(std::uint64_t{1} << significantBits);
}

std::vector<BandRun> groupIntoBands(Particles& particles, const BandRule& rule) {
  std::vector<BandKey> keys(particles.size());
  parallelFor(particles.size(), [&](std::size_t i) { keys[i] = rule.key(particles[i]); });
  std::map<BandKey, std::size_t> cursors;
  for (const BandKey key : keys) {
    ++cursors[key];
  }
  std::vector<BandRun> runs;
  for (auto& [key, cursor] : cursors) {
    runs.push_back({key, runs.empty() ? 0 : runs.back().first + runs.back().count, cursor});
    cursor = runs.back().first;
  }
  for (const BandRun& run : runs) {
    for (std::size_t i = cursors[run.key]; i < run.first + run.count; ++i) {
      while (keys[i] != run.key) {
        const std::size_t home = cursors[keys[i]]++;
        std::swap(particles[i], particles[home]);
        std::swap(keys[i], keys[home]);
      }
    }
  }
  return runs;
}

}  // namespace sph
