#include "Core/Conventions/Oddities.h"

#include <limits>

#include "Core/Exponent.h"

namespace sph {
namespace {

/// Pictures span some more, which leaves room for particles that are fainter than the typical one.
constexpr int widestDecades = 42;

/// The binary exponents of what the particles add to one sum. The amounts themselves might overflow.
struct Exponents {
  std::int64_t count = 0, total = 0;
  int greatest = std::numeric_limits<int>::min();

  void include(int exponent) { include({1, exponent, exponent}); }
  void include(const Exponents& other) {
    *this = {count + other.count, total + other.total, std::max(greatest, other.greatest)};
  }
  /// How far the strongest lies above the geometric mean of the others.
  double decades() const {
    return count < 2 ? 0
                     : std::log10(2) * (greatest - static_cast<double>(total - greatest) /
                                                       static_cast<double>(count - 1));
  }
};

struct Survey {
  /// Of the masses, the weights, the values and the opacity's values.
  std::array<Exponents, 4> sums;
  bool hasParticle = false, hasMass = false;

  void include(const Particle& particle) {
    hasParticle = true;
    hasMass = hasMass || particle.mass > 0;
    if (particle.mass == 0) {
      return;
    }
    const int mass = exponentOf(particle.mass) - 3 * exponentOf(particle.radius);
    const int weight = mass - exponentOf(particle.density);
    sums[0].include(mass);
    sums[1].include(weight);
    if (particle.value != 0) {
      sums[2].include(weight + exponentOf(particle.value));
    }
    if (particle.opacityValue != 0) {
      sums[3].include(weight + exponentOf(particle.opacityValue));
    }
  }
};

}  // namespace

std::vector<std::string> odditiesOf(const ParticleSet& particles, const Ranks& ranks) {
  const auto include = [](Survey& survey, const Particle& particle) { survey.include(particle); };
  Survey whole;
  for (const Survey& part : ranks.allGather(particles.fold(Detail::All, Survey(), include))) {
    whole.hasParticle = whole.hasParticle || part.hasParticle;
    whole.hasMass = whole.hasMass || part.hasMass;
    for (std::size_t sum = 0; sum < whole.sums.size(); ++sum) {
      whole.sums[sum].include(part.sums[sum]);
    }
  }
  double decades = 0;
  for (const Exponents& sum : whole.sums) {
    decades = std::max(decades, sum.decades());
  }
  std::vector<std::string> warnings;
  if (decades > widestDecades) {
    warnings.push_back(
        "the strongest particle adds about 1e" + std::to_string(std::lround(decades)) +
        " times as much as a typical one, which is more than a picture can span. The others may "
        "come out too faint or not at all. If its values are wrong, remove it with the Threshold "
        "filter.");
  }
  if (whole.hasParticle && !whole.hasMass) {
    warnings.emplace_back(
        "no particle has a positive mass, so the field is zero or has the wrong sign. Choose another Mass "
        "Array, or set Mass.");
  }
  return warnings;
}

}  // namespace sph
