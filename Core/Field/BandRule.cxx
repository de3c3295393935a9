#include "Core/Field/BandRule.h"

#include <cstring>
#include <sstream>

#include "Core/Error.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

/// `std::ilogb` of a number of at least 1, without the call.
int exponentOf(double number) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  return static_cast<int>(bits >> 52) - 1023;
}

/// The greatest of `count` numbers over all particles and ranks. `raise` brings in one particle.
template <typename Raise>
std::vector<double> greatestOf(const Particles& particles, std::size_t count, double least,
                               const Ranks& ranks, const Raise& raise) {
  const auto ofParts = mapParts(particles.size(), [&](Part part) {
    std::vector<double> greatest(count, least);
    std::for_each(&particles[part.first], particles.data() + part.last,
                  [&](const Particle& particle) { raise(particle, greatest); });
    return greatest;
  });
  std::vector<double> greatest(count, least);
  for (const std::vector<double>& part : ofParts) {
    std::transform(part.begin(), part.end(), greatest.begin(), greatest.begin(),
                   [](double a, double b) { return std::max(a, b); });
  }
  ranks.reduce(greatest, Reduction::Greatest);
  return greatest;
}

}  // namespace

BandRule::BandRule(const Particles& particles, const Sums& sums, const FieldSettings& settings)
    : sums_(sums), classBits_(settings.configuration.integerBits == 32 ? 4 : 10) {
  const std::vector<double> extremes = greatestOf(
      particles, 2, -infinity, settings.ranks, [](const Particle& particle, std::vector<double>& greatest) {
        greatest[0] = std::max(greatest[0], -particle.radius);
        greatest[1] = std::max(greatest[1], particle.radius);
      });
  smallestRadius_ = -extremes[0];
  if (!(std::max(extremes[1], 0.0) / smallestRadius_ < std::ldexp(1.0, maxOctaves))) {
    std::ostringstream message;
    message
        << "the support radii range from " << smallestRadius_ << " to " << extremes[1]
        << ", beyond the limit of 18 decades. Remove the outliers, for example with the Threshold filter.";
    throw Error(message.str());
  }

  const auto raise = [&](const Particle& particle, std::vector<double>& greatest) {
    const PerSum peaks = sums.peaks(particle);
    double* strongest = &greatest[octaveOf(particle) * maxSums];
    for (int sum = 0; sum < sums.count(); ++sum) {
      strongest[sum] = std::isnan(peaks[sum]) ? infinity : std::max(strongest[sum], std::abs(peaks[sum]));
    }
  };
  strongest_ = greatestOf(particles, std::size_t{maxOctaves} * maxSums, 0, settings.ranks, raise);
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
      const int bitsBelow = exponentOf(strongest_[octave * maxSums + sum] / std::abs(peaks[sum]));
      key |= static_cast<BandKey>(std::min(bitsBelow, significantBits - 1) / classBits_) << (8 * sum);
    }
  }
  return key;
}

Scale BandRule::unitOf(BandKey key) const {
  Scale unit{std::ldexp(smallestRadius_, octave(key))};
  std::copy_n(&strongest_[static_cast<std::size_t>(octave(key)) * maxSums], maxSums, unit.peaks.begin());
  return unit;
}

int BandRule::octaveOf(const Particle& particle) const {
  return exponentOf(particle.radius / smallestRadius_);
}

}  // namespace sph
