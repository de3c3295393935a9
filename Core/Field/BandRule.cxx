#include "Core/Field/BandRule.h"

#include <sstream>

#include "Core/Error.h"
#include "Core/Exponent.h"

namespace sph {
namespace {

constexpr int slotCount = maxOctaves * maxSums;

/// An octave's classes together span at least this many bits.
constexpr int significantBits = 48;
/// No reading can show a peak that lies further below the strongest.
constexpr int deepestBits = 160;

/// The greatest of `count` numbers over all particles and ranks. `raise` brings in one particle.
template <typename Raise>
std::vector<double> greatestOf(const ParticleSet& particles, std::size_t count, double least,
                               const Ranks& ranks, const Raise& raise) {
  std::vector<double> greatest(count, least);
  for (const std::vector<double>& part : particles.fold(Detail::All, greatest, raise)) {
    std::transform(part.begin(), part.end(), greatest.begin(), greatest.begin(),
                   [](double a, double b) { return std::max(a, b); });
  }
  ranks.reduce(greatest, Reduction::Greatest);
  return greatest;
}

}  // namespace

BandRule::BandRule(const ParticleSet& particles, const Sums& sums, const FieldSettings& settings)
    : sums_(sums),
      classBits_(classBitsFor(settings)),
      classCount_((significantBits + classBits_ - 1) / classBits_) {
  const std::vector<double> extremes = greatestOf(
      particles, 2, -infinity, settings.ranks, [](std::vector<double>& greatest, const Particle& particle) {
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

  // The strongest peak of each slot, and then the negated faintest.
  const auto raise = [&](std::vector<double>& greatest, const Particle& particle) {
    const PerSum peaks = sums.peaks(particle);
    double* strongest = &greatest[octaveOf(particle) * maxSums];
    double* faintest = strongest + slotCount;
    for (int sum = 0; sum < sums.count(); ++sum) {
      strongest[sum] = std::isnan(peaks[sum]) ? infinity : std::max(strongest[sum], std::abs(peaks[sum]));
      faintest[sum] = std::max(faintest[sum], peaks[sum] != 0 ? -std::abs(peaks[sum]) : -infinity);
    }
  };
  const std::vector<double> peaks =
      greatestOf(particles, std::size_t{2} * slotCount, -infinity, settings.ranks, raise);
  bool spansMore = false;
  for (int slot = 0; slot < slotCount; ++slot) {
    strongest_.push_back(std::max(peaks[slot], 0.0));
    spansMore =
        spansMore || strongest_[slot] > std::ldexp(-peaks[slotCount + slot], classCount_ * classBits_);
  }
  if (*std::max_element(strongest_.begin(), strongest_.end()) > 1e280) {
    throw Error(
        "a particle's mass times value, over density times radius cubed, exceeds the limit of 1e280. "
        "Check the choice of arrays, or change their units.");
  }
  for (const std::uint64_t steps :
       spansMore ? occupiedSteps(particles, settings.ranks) : std::vector(slotCount, ~std::uint64_t{0})) {
    starts_.push_back(startsOf(steps));
  }
}

BandKey BandRule::key(const Particle& particle) const {
  const int octave = octaveOf(particle);
  const PerSum peaks = sums_.peaks(particle);
  BandKey key = static_cast<BandKey>(octave) << 24;
  for (int sum = 0; sum < sums_.count(); ++sum) {
    if (peaks[sum] != 0) {
      const int slot = octave * maxSums + sum, bits = bitsBelow(slot, peaks[sum]);
      const auto reached = [bits](int start) { return start <= bits; };
      key |= static_cast<BandKey>(std::count_if(starts_[slot].begin(), starts_[slot].end(), reached) - 1)
             << (8 * sum);
    }
  }
  return key;
}

Scale BandRule::unitOf(BandKey key) const {
  Scale unit{std::ldexp(smallestRadius_, octave(key))};
  for (int sum = 0; sum < maxSums; ++sum) {
    const int slot = octave(key) * maxSums + sum;
    unit.peaks[sum] = std::ldexp(strongest_[slot], -starts_[slot][key >> (8 * sum) & 0xFF]);
  }
  return unit;
}

int BandRule::octaveOf(const Particle& particle) const {
  return exponentOf(particle.radius / smallestRadius_);
}

int BandRule::bitsBelow(int slot, double peak) const {
  return std::min(exponentOf(strongest_[slot] / std::abs(peak)), deepestBits);
}

std::vector<std::uint64_t> BandRule::occupiedSteps(const ParticleSet& particles, const Ranks& ranks) const {
  using Steps = std::array<std::uint64_t, slotCount>;
  const auto united = [](const std::vector<Steps>& parts) {
    Steps all{};
    for (const Steps& part : parts) {
      std::transform(part.begin(), part.end(), all.begin(), all.begin(), std::bit_or());
    }
    return all;
  };
  const Steps own = united(particles.fold(Detail::All, Steps{}, [&](Steps& steps, const Particle& particle) {
    const PerSum peaks = sums_.peaks(particle);
    for (int sum = 0, slot = octaveOf(particle) * maxSums; sum < sums_.count(); ++sum, ++slot) {
      steps[slot] |= peaks[sum] != 0 ? std::uint64_t{1} << bitsBelow(slot, peaks[sum]) / classBits_ : 0;
    }
  }));
  const Steps all = united(ranks.allGather(std::vector{own}));
  return {all.begin(), all.end()};
}

BandRule::Starts BandRule::startsOf(std::uint64_t steps) const {
  Starts starts{};
  int count = 1;
  for (int step = 1; step * classBits_ <= deepestBits && count < classCount_; ++step) {
    if ((steps >> step & 1) != 0) {
      starts[count++] = step * classBits_;
    }
  }
  std::fill(starts.begin() + count, starts.end(), deepestBits + 1);
  return starts;
}

}  // namespace sph
