#include "Filters/SampleScenes.h"

#include <vector>

#include "Core/Error.h"
#include "Core/Random.h"

namespace sph {
namespace {

/// The smoothing length over the particle spacing: about 58 neighbours.
constexpr double spacingsPerSmoothingLength = 1.2;

/// A Gaussian cloud of gas, flattened along z.
struct Cloud {
  Vector centre;
  double width = 1;
  double height = 1;

  double densityAt(const Vector& position) const {
    const Vector d = position - centre;
    const double exponent = (d.x * d.x + d.y * d.y) / (width * width) + d.z * d.z / (height * height);
    return exponent > 40 ? 0 : std::exp(-exponent / 2) / (std::pow(2 * pi, 1.5) * width * width * height);
  }
  Vector draw(Random& random) const {
    const Vector offset = random.normalVector();
    return centre + Vector{width * offset.x, width * offset.y, height * offset.z};
  }
};

/// An exponential disc with two logarithmic arms, a bulge, and clouds along the arms. Its mass is 1.
class Galaxy {
public:
  explicit Galaxy(Random& random) {
    while (clouds_.size() < cloudCount) {
      const Vector centre = drawDisc(random);
      if (length(centre) > 2 && length(centre) < 12 && armStrength(centre) > 0.5) {
        const double width = 0.08 + 0.16 * random.uniform();
        clouds_.push_back({centre, width, 0.7 * width});
      }
    }
  }

  Vector draw(Random& random) const {
    const double choice = random.uniform();
    if (choice < cloudShare) {
      return clouds_[static_cast<std::size_t>(choice / cloudShare * cloudCount)].draw(random);
    }
    return choice < cloudShare + bulgeShare ? bulge_.draw(random) : drawDisc(random);
  }

  double densityAt(const Vector& position) const {
    double inClouds = 0;
    for (const Cloud& cloud : clouds_) {
      inClouds += cloud.densityAt(position) / cloudCount;
    }
    const double surface =
        std::exp(-std::hypot(position.x, position.y) / scaleLength) / (2 * pi * scaleLength * scaleLength);
    const double vertical =
        std::exp(-position.z * position.z / (2 * height * height)) / (std::sqrt(2 * pi) * height);
    const double inDisc = surface * vertical * armStrength(position) / meanArmStrength;
    return cloudShare * inClouds + bulgeShare * bulge_.densityAt(position) +
           (1 - cloudShare - bulgeShare) * inDisc;
  }

private:
  static constexpr std::size_t cloudCount = 160;
  static constexpr double cloudShare = 0.16, bulgeShare = 0.08;
  static constexpr double scaleLength = 3, height = 0.22, edge = 15, winding = 3.8;
  static constexpr double betweenArms = 0.07;
  static constexpr double meanArmStrength = betweenArms + (1 - betweenArms) * 35 / 128;  // the mean of cos^8

  static double armStrength(const Vector& position) {
    const double phase =
        std::atan2(position.y, position.x) - winding * std::log(std::hypot(position.x, position.y) + 0.7);
    return betweenArms + (1 - betweenArms) * std::pow(std::cos(phase), 8);
  }

  static Vector drawDisc(Random& random) {
    while (true) {
      const double radius = -scaleLength * std::log(random.uniform() * random.uniform());
      const double angle = 2 * pi * random.uniform();
      const Vector position{radius * std::cos(angle), radius * std::sin(angle), height * random.normal()};
      if (radius < edge && random.uniform() < armStrength(position)) {
        return position;
      }
    }
  }

  Cloud bulge_{{}, 0.6, 0.4};
  std::vector<Cloud> clouds_;
};

void makeGalaxy(int count, Random& random, const SampleSink& sink) {
  const Galaxy galaxy(random);
  for (int index = 0; index < count; ++index) {
    SampleParticle particle;
    const Vector position = particle.position = galaxy.draw(random);
    particle.velocity = (1 / std::hypot(position.x, position.y, 1.0)) * Vector{position.y, -position.x, 0};
    particle.mass = 1.0 / count;
    particle.density = galaxy.densityAt(position);
    // Twice the usual length: random positions need more neighbours than a relaxed gas for a smooth sum.
    particle.smoothingLength = 2 * spacingsPerSmoothingLength * std::cbrt(particle.mass / particle.density);
    particle.temperature = 1e3 / std::cbrt(particle.density);
    sink(particle);
  }
}

/// Water on a shaken lattice in the unit cube, filled from below, with a warm plume and a vortex.
void makeFluidBlock(int count, Random& random, const SampleSink& sink) {
  const int side = static_cast<int>(std::ceil(std::cbrt(count) - 1e-9));
  const double spacing = 1.0 / side;
  for (int index = 0; index < count; ++index) {
    const int row = index / side, layer = row / side;
    const Vector cell{index % side + 0.5, row % side + 0.5, layer + 0.5};
    SampleParticle particle;
    const Vector position = particle.position = spacing * (cell + 0.05 * random.normalVector());
    const double x = position.x - 0.5 - 0.15 * std::cos(7 * position.z);
    const double y = position.y - 0.5 - 0.15 * std::sin(7 * position.z);
    const double plume = std::exp(-(x * x + y * y) / (0.01 + 0.05 * position.z * position.z));
    particle.velocity = plume * Vector{-8 * y, 8 * x, 1};
    particle.density = 1000;
    particle.mass = particle.density * spacing * spacing * spacing;
    particle.smoothingLength = spacingsPerSmoothingLength * spacing;
    particle.temperature = 10 + 70 * plume;
    sink(particle);
  }
}

}  // namespace

void makeSampleScene(const std::string& scene, int count, std::uint64_t seed, const SampleSink& sink) {
  Random random(seed);
  if (scene == "Spiral Galaxy") {
    makeGalaxy(count, random, sink);
  } else if (scene == "Fluid Block") {
    makeFluidBlock(count, random, sink);
  } else {
    throw Error("there is no scene \"" + scene + "\". Set Scene to \"Spiral Galaxy\" or \"Fluid Block\".");
  }
}

}  // namespace sph
