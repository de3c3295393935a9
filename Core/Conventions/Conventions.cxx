#include "Core/Conventions/Conventions.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Conventions/KernelChoice.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Conventions/Spacings.h"
#include "Core/Parallel.h"
#include "Core/Tables/BuiltInKernels.h"
#include "Core/Text.h"

namespace sph {
namespace {

constexpr std::size_t probeCount = 256;
/// The commonest smoothing length, in particle spacings.
constexpr double spacingsPerSmoothingLength = 1.2;

bool lacksLength(const Particle& particle) {
  return !known(particle.radius);
}
bool lacksMass(const Particle& particle) {
  return !known(particle.mass);
}
bool lacksVolume(const Particle& particle) {
  return lacksMass(particle) || !known(particle.density);
}

template <typename Predicate>
bool any(const Particles& particles, const Ranks& ranks, Predicate predicate) {
  return ranks.any(std::any_of(particles.begin(), particles.end(), predicate));
}

/// Particles with a density if there are any, since only those can confirm a choice.
Particles probesAmong(const Particles& particles, const Ranks& ranks, bool withLength) {
  const auto among = [withLength](const Particle& particle) { return known(particle.radius) == withLength; };
  const Particles tested = sampleOf(particles, probeCount, ranks,
                                    [&](const Particle& one) { return among(one) && known(one.density); });
  return tested.empty() ? sampleOf(particles, probeCount, ranks, among) : tested;
}

bool lacksSpacing(const Particle& particle) {
  return lacksVolume(particle) || particle.mass <= 0;
}

/// `measure()` gives the spacing from the particle's neighbours.
template <typename Measure>
double spacingOf(const Particle& particle, const Measure& measure) {
  return lacksSpacing(particle) ? measure() : std::cbrt(particle.mass / particle.density);
}

template <typename Measure>
double radiusOf(const Particle& particle, const Conventions& conventions, const Measure& measure) {
  if (known(particle.radius)) {
    return conventions.supportFactor * particle.radius;
  }
  if (conventions.constantRadius > 0) {
    return conventions.constantRadius;
  }
  const double spacing = spacingOf(particle, measure);
  return conventions.radiusPerSpacing * (spacing > 0 ? spacing : conventions.coincidentSpacing);
}

double spread(const std::vector<double>& values) {
  return quantile(values, 0.9) / quantile(values, 0.1);
}

void estimateLengths(const Particles& particles, const Neighbours& neighbours, bool withMass,
                     const Given& given, Conventions& conventions) {
  const Particles sample = probesAmong(particles, neighbours.ranks(), false);
  std::vector<double> spacings, densities;
  for (const Particle& particle : sample) {
    const double spacing = spacingOf(particle, [&] { return neighbours.spacingAt(particle.position); });
    if (spacing > 0) {
      spacings.push_back(spacing);
    }
    if (known(particle.density)) {
      densities.push_back(particle.density);
    }
  }
  // Neighbours are further away at a free surface, so the spacing inside is below the median.
  const double spacing = spacings.empty() ? 1 : quantile(spacings, 0.25);
  const bool uniform =
      spacings.empty() ||
      (densities.empty() ? spread(spacings) < 1.5 : spread(densities) < 1.5 && spread(spacings) < 2.5);

  std::vector<const Kernel*> kernels{conventions.kernel};
  if (!conventions.kernel) {
    kernels = {&builtInKernel("Cubic Spline"), &builtInKernel("Wendland C2"),
               &builtInKernel("Quintic Spline")};
    conventions.kernel = kernels.front();
  }
  const bool fitted = uniform && !densities.empty() &&
                      fitConstantRadius(neighbours, sample, withMass, spacing, kernels, conventions);
  const double factor = given.factorIsUsers ? given.supportFactor : conventions.kernel->supportFactor();
  if (conventions.supportFactor == 0) {
    conventions.supportFactor = factor;
  }
  conventions.radiusPerSpacing = spacingsPerSmoothingLength * factor;
  conventions.coincidentSpacing = spacing;

  std::string choice;
  if (fitted) {
    choice =
        roughly(conventions.constantRadius / conventions.supportFactor) + ", fitted to the stored density";
  } else if (!lacksVolume(sample.front())) {
    choice = "one for each particle, estimated from its mass and density";
  } else if (uniform) {
    conventions.constantRadius = conventions.radiusPerSpacing * spacing;
    choice = roughly(conventions.constantRadius / conventions.supportFactor) +
             (spacings.empty() ? ", which is arbitrary, as the particles have no spacing"
                               : ", estimated from the particle spacing");
  } else {
    choice = "one for each particle, estimated from its nearest neighbours";
  }
  conventions.guessed = conventions.guessed || !fitted;
  conventions.warnings.push_back("no smoothing-length array found" +
                                 (given.arrayNames.empty() ? "" : " among " + given.arrayNames) + ". Using " +
                                 choice + ", with the kernel " + conventions.kernel->name() +
                                 ". Set Smoothing Length to override.");
}

/// Measures the volume that a particle has, so that the sum of (m / density) W is near 1.
void estimateVolumes(const Particles& particles, const Neighbours& neighbours, bool withMass,
                     Conventions& conventions) {
  const auto radius = [&](const Particle& particle) {
    return radiusOf(particle, conventions, [&] { return neighbours.spacingAt(particle.position); });
  };
  const DensityTest test(neighbours, sampleOf(particles, probeCount, neighbours.ranks(), lacksVolume), radius,
                         1, withMass);
  std::vector<double> volumes, masses;
  for (const DensityTest::Probe& probe : test.probes()) {
    const double volume = (withMass ? probe.particle.mass : 1) / probe.sum({conventions.kernel, 1});
    if (std::isfinite(volume) && volume > 0) {
      volumes.push_back(volume / probe.length / probe.length / probe.length);
      if (known(probe.particle.density)) {
        masses.push_back(volume * probe.particle.density);
      }
    }
  }
  conventions.volumePerRadiusCubed = quantile(volumes, 0.5);
  if (!masses.empty() && scatter(masses) <= scatter(volumes)) {
    conventions.constantMass = quantile(masses, 0.5);
  }
}

}  // namespace

Conventions findConventions(const Particles& particles, const Given& given, const Ranks& ranks) {
  Conventions conventions;
  conventions.kernel = given.kernel;
  conventions.supportFactor = given.supportFactor;
  const Neighbours neighbours(particles, ranks);
  const bool withMass = !any(particles, ranks, lacksMass);

  if (!given.kernel || given.supportFactor == 0) {
    if (const Particles sample = probesAmong(particles, ranks, true); !sample.empty()) {
      chooseKernel(neighbours, sample, withMass, given, conventions);
    }
  }
  if (any(particles, ranks, lacksLength)) {
    estimateLengths(particles, neighbours, withMass, given, conventions);
  }
  if (any(particles, ranks, lacksVolume)) {
    estimateVolumes(particles, neighbours, withMass, conventions);
  }
  // Only an empty set leaves these open.
  if (!conventions.kernel) {
    conventions.kernel = &builtInKernel("Cubic Spline");
  }
  if (conventions.supportFactor == 0) {
    conventions.supportFactor = conventions.kernel->supportFactor();
  }
  return conventions;
}

void applyConventions(const Conventions& conventions, Particles& particles, const Ranks& ranks) {
  const bool measures =
      !(conventions.constantRadius > 0) && any(particles, ranks, [](const Particle& particle) {
        return lacksLength(particle) && lacksSpacing(particle);
      });
  const std::vector<double> spacings = measures ? spacingsOf(particles, ranks) : std::vector<double>{};
  parallelFor(particles.size(), [&](std::size_t index) {
    Particle& particle = particles[index];
    particle.radius = radiusOf(particle, conventions, [&] { return spacings[index]; });
    const double volume =
        conventions.volumePerRadiusCubed * particle.radius * particle.radius * particle.radius;
    if (!known(particle.density)) {
      particle.mass = known(particle.mass) ? particle.mass : 1;
      particle.density = particle.mass / volume;
    } else if (!known(particle.mass)) {
      particle.mass = conventions.constantMass > 0 ? conventions.constantMass : particle.density * volume;
    }
  });
}

}  // namespace sph
