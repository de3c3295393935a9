#include "Core/Conventions/Estimates.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Packing.h"
#include "Core/Conventions/RadiusFit.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Tables/BuiltInKernels.h"
#include "Core/Text.h"

namespace sph {
namespace {

constexpr std::size_t spacingProbes = 1024, sumProbes = 256;
/// Fewer particles have no spacing that could contradict their density.
constexpr std::size_t fewestToJudge = 33;
/// The commonest smoothing length, in particle spacings.
constexpr double spacingsPerSmoothingLength = 1.2;

/// Of the values above 0: their ninth decile over their first, or 1 if there are none.
double spread(const std::vector<double>& all) {
  const std::vector<double> values = positive(all);
  return values.empty() ? 1 : quantile(values, 0.9) / quantile(values, 0.1);
}

class Estimator {
public:
  Estimator(const ParticleSet& population, Stored stored, const Given& given, KernelChoice& choice,
            const Ranks& ranks)
      : stored_(stored),
        given_(given),
        choice_(choice),
        neighbours_(population, given.dimensions, ranks),
        sample_(sampleOf(population, spacingProbes, ranks)),
        packing_(packingAround(sample_, neighbours_)) {
    result_.dimensions = given.dimensions;
    result_.extent = diagonalOf(neighbours_.bounds());
  }

  Estimates run() {
    if (!stored_.length) {
      estimateLengths();
    }
    if (!stored_.volume() || result_.ignoresDensity) {
      estimateVolumes();
    }
    return result_;
  }

private:
  /// Whether one density is resolved with several spacings, and so with several masses.
  bool hasZones() const { return packing_.hasZones && spread(valuesOf(sample_, &Particle::density)) < 1.5; }

  /// Compares the spacings that masses and densities imply with those that the positions have.
  void checkDensities() {
    std::vector<double> ratios, roots;
    for (std::size_t i = 0; i < sample_.size(); ++i) {
      roots.push_back(result_.cubeRootOf(sample_[i]));
      ratios.push_back(roots.back() > 0 ? packing_.spacings[i] / roots.back() : 0);
    }
    ratios = positive(ratios);
    roots = positive(roots);
    result_.spacingPerCubeRoot = 1;
    if (ratios.size() < fewestToJudge) {
      return;
    }
    if (!packing_.liquid && !given_.densityIsUsers && spread(ratios) > 4) {
      result_.ignoresDensity = true;
      result_.spacingPerCubeRoot = 0;
      return;
    }
    const double ratio =
        packing_.liquid ? packing_.packedSpacing / quantile(roots, 0.25) : quantile(ratios, 0.5);
    if (const double cubed = volumeOfCube(ratio, given_.dimensions); cubed < 0.25 || cubed > 4) {
      result_.spacingPerCubeRoot = sideOfCube(roundedToDecade(cubed), given_.dimensions);
    }
    result_.leastUsualSpacing = result_.spacingPerCubeRoot * quantile(roots, 0.1) / 100;
    result_.greatestUsualSpacing = result_.spacingPerCubeRoot * quantile(roots, 0.9) * 4;
  }

  void estimateLengths() {
    if (stored_.volume()) {
      checkDensities();
    }
    const bool byVolume = result_.spacingPerCubeRoot > 0;
    std::vector<double> spacings = packing_.spacings;
    for (std::size_t i = 0; byVolume && i < sample_.size(); ++i) {
      spacings[i] = result_.spacingPerCubeRoot * result_.cubeRootOf(sample_[i]);
    }
    spacings = positive(spacings);
    const bool withDensity = stored_.density && !result_.ignoresDensity;
    const std::vector<double> densities =
        withDensity ? valuesOf(sample_, &Particle::density) : std::vector<double>{};
    // A summed density falls in spray, but no further than to a particle's own share. That of a gas does.
    const bool liquid = packing_.liquid && spread(valuesOf(sample_, &Particle::mass)) < 1.5 &&
                        quantile(densities, 0.9) <= 7 * quantile(densities, 0.02);
    const bool even =
        liquid || (withDensity ? spread(densities) < 1.5 && spread(spacings) < 2.5 && !hasZones()
                               : spread(spacings) < 1.5);

    // Neighbours are further away at a free surface, so the spacing inside is below the median.
    double spacing = spacings.empty() ? 1 : quantile(spacings, 0.25);
    if (liquid && !byVolume) {
      spacing = std::min(spacing, packing_.packedSpacing);
    }
    const bool fitted = even && withDensity && fitRadius(spacing);
    if (!choice_.kernel) {
      choice_.kernel = &builtInKernel("Cubic Spline");
    }
    const double factor = given_.factorIsUsers ? given_.supportFactor : choice_.kernel->supportFactor();
    choice_.supportFactor = choice_.supportFactor > 0 ? choice_.supportFactor : factor;
    result_.radiusPerSpacing = spacingsPerSmoothingLength * factor;
    result_.coincidentSpacing = spacing;
    result_.packedSpacing = packing_.packedSpacing;
    result_.liquid = liquid;
    result_.guessed = !fitted;

    std::string origin;
    if (fitted) {
      origin = ", fitted to the stored density";
    } else if (byVolume && !liquid) {
      origin = "one for each particle, estimated from its mass and density";
    } else if (even) {
      result_.constantRadius =
          std::min(result_.radiusPerSpacing * spacing, result_.extent > 0 ? result_.extent / 2 : infinity);
      origin = spacings.empty() ? ", which is arbitrary, as the particles have no spacing"
                                : ", estimated from the particle spacing";
    } else {
      origin = "one for each particle, estimated from its nearest neighbours";
    }
    warn(origin);
  }

  bool fitRadius(double spacing) {
    const std::optional<RadiusFit> fit =
        fitConstantRadius(neighbours_, sample_, stored_.mass, spacing, choice_.kernel, given_.periodicBox);
    if (fit) {
      choice_.kernel = fit->kernel;
      choice_.densityMismatch = fit->mismatch;
      result_.constantRadius = fit->radius;
    }
    return fit.has_value();
  }

  void warn(const std::string& origin) {
    std::string& warning = result_.warning;
    warning = "no smoothing-length array found" +
              (given_.arrayNames.empty() ? "" : " among " + given_.arrayNames) + ". Using " +
              (result_.constantRadius > 0 ? roughly(result_.constantRadius / choice_.supportFactor) : "") +
              origin + ", with the kernel " + choice_.kernel->name() + ". Set Smoothing Length to override.";
    if (result_.ignoresDensity) {
      warning +=
          " The stored density contradicts the positions, and is not used. Name it in Density Array to use "
          "it.";
    } else if (result_.spacingPerCubeRoot > 0 && result_.spacingPerCubeRoot != 1) {
      warning += " The particles have " +
                 roughly(volumeOfCube(result_.spacingPerCubeRoot, given_.dimensions)) +
                 " times the room that mass over density gives them, so the field is that much too low. "
                 "Check their units.";
    }
  }

  /// Measures the volume that a particle has, so that the sum of (m / density) W is near 1.
  void estimateVolumes() {
    // In a liquid, only particles with all their neighbours around them tell.
    const double inside = packing_.liquid ? quantile(packing_.spacings, 0.25) * (1 + 1e-6) : infinity;
    Particles probes;
    for (std::size_t i = 0; i < sample_.size() && probes.size() < sumProbes; ++i) {
      if (packing_.spacings[i] <= inside) {
        Particle complete = probes.emplace_back(sample_[i]);
        result_.complete(complete, choice_.supportFactor, packing_.spacings[i]);
        probes.back().radius = complete.radius;
      }
    }
    const DensityTest test(neighbours_, probes, 1, stored_.mass);
    std::vector<double> volumes, masses;
    for (const DensityTest::Probe& probe : test.probes()) {
      const double volume = (stored_.mass ? probe.particle.mass : 1) / probe.sum({choice_.kernel, 1});
      if (std::isfinite(volume) && volume > 0) {
        volumes.push_back(volume / volumeOfCube(probe.particle.radius, given_.dimensions));
        masses.push_back(volume * probe.particle.density);
      }
    }
    result_.volumePerRadiusCubed = quantile(volumes, 0.5);
    if (stored_.density && !stored_.mass && !masses.empty() && !hasZones() &&
        scatter(masses) <= scatter(volumes) + 1e-9) {
      result_.constantMass = quantile(masses, 0.5);
    }
  }

  Stored stored_;
  const Given& given_;
  KernelChoice& choice_;
  Neighbours neighbours_;
  Particles sample_;
  Packing packing_;
  Estimates result_;
};

}  // namespace

double Estimates::cubeRootOf(const Particle& particle) const {
  return sideOfCube(particle.mass / particle.density, dimensions);
}

bool Estimates::needsSpacing(const Particle& particle) const {
  if (known(particle.radius) || constantRadius > 0) {
    return false;
  }
  const double spacing = spacingPerCubeRoot > 0 ? spacingPerCubeRoot * cubeRootOf(particle) : 0;
  return !(spacing > leastUsualSpacing && spacing <= greatestUsualSpacing);
}

void Estimates::complete(Particle& particle, double supportFactor, double measuredSpacing) const {
  if (known(particle.radius)) {
    particle.radius *= supportFactor;
  } else if (constantRadius > 0) {
    particle.radius = constantRadius;
  } else {
    double spacing = spacingPerCubeRoot > 0 ? spacingPerCubeRoot * cubeRootOf(particle) : 0;
    const double measured = measuredSpacing > 0 ? measuredSpacing : coincidentSpacing;
    // A filter may have removed a particle's neighbours, so one that seems too small has more leeway.
    const bool rubbish =
        spacing > 0 && needsSpacing(particle) && (spacing > 8 * measured || spacing < measured / 1000);
    if (rubbish) {
      particle.density = particle.mass / volumeOfCube(measured / spacingPerCubeRoot, dimensions);
    }
    spacing = spacing > 0 && !rubbish ? spacing : measured;
    particle.radius = radiusPerSpacing * spacing;
    if (extent > 0 && (particles >= fewestToJudge || spacingPerCubeRoot == 0)) {
      particle.radius = std::min(particle.radius, extent / 2);
    }
  }
  const double volume = volumePerRadiusCubed * volumeOfCube(particle.radius, dimensions);
  if (!known(particle.density) || ignoresDensity) {
    particle.mass = known(particle.mass) ? particle.mass : assumedMass;
    particle.density = particle.mass / volume;
  } else if (!known(particle.mass)) {
    // No particle fills more than its support. One that would is of a lighter phase, too rare to be found.
    const bool isUsual =
        constantMass > 0 && constantMass < particle.density * volumeOfCube(particle.radius, dimensions);
    particle.mass = isUsual ? constantMass : particle.density * volume;
  }
}

Estimates estimate(const ParticleSet& population, Stored stored, const Given& given, KernelChoice& choice,
                   const Ranks& ranks) {
  return Estimator(population, stored, given, choice, ranks).run();
}

}  // namespace sph
