#include "Core/Field/PixelUnits.h"

#include "Core/Exponent.h"

namespace sph {

PixelUnits::PixelUnits(const ParticleSet& particles, Weighting weighting, int power, const Ranks& ranks)
    : averages_(weighting != Weighting::None) {
  enum { Value, Weight, Count };
  using Greatest = std::array<double, Count>;
  const auto raise = [=](Greatest& most, const Particle& particle) {
    const double weight = weightOf(particle, weighting);
    const double room = particle.radius * particle.radius * (power == 3 ? particle.radius : 1);
    most[Value] = std::max(most[Value], std::abs(particle.value));
    most[Weight] = std::max(most[Weight], std::abs(weight) / room);
  };
  std::vector<double> greatest(Count);
  for (const Greatest& most : particles.fold(Detail::All, Greatest{}, raise)) {
    std::transform(most.begin(), most.end(), greatest.begin(), greatest.begin(),
                   [](double a, double b) { return std::max(a, b); });
  }
  ranks.reduce(greatest, Reduction::Greatest);
  // The greatest lie high in a float's range, which leaves room for the rest below an outlier.
  constexpr double greatestReading = 0x1p45;
  value_ = powerOfTwoNear(greatest[Value] / greatestReading);
  weight_ = powerOfTwoNear(greatest[Weight] / greatestReading);
}

}  // namespace sph
