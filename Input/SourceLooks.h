#pragma once

#include "Core/Conventions/Sampling.h"
#include "Core/Looks/Exposure.h"
#include "Core/Looks/Subject.h"
#include "Input/Checks.h"
#include "Input/ParticleSource.h"

// How the display and the Python package judge particles. Each draws the trial frames in its own way.

namespace sph {

inline constexpr int sideOfProjection = 160, sideOfMaxima = 64, sideOfComposite = 40;  // in pixels

/// How the looks light a surface.
inline constexpr Lighting lightOfLooks{0.35F, 0.65F, 0.35F, 40, 35};

/// `sample` is that of the source, unless the source holds only a part of the particles.
inline Subject subjectOf(const ParticleSource& source, Particles sample) {
  const auto& [lengths, masses, densities] = source.reader().sources();
  const FieldSettings& settings = source.fieldSettings();
  const std::optional<Bounds>& stated = source.reader().hints().periodicBox;
  Circumstances circumstances;
  circumstances.normal = source.plane() ? std::optional(source.plane()->normal) : std::nullopt;
  circumstances.periodicBox = settings.periodicBox || !stated ? settings.periodicBox : boxOf(*stated);
  circumstances.isPeriodic = source.reader().hints().isPeriodic;
  circumstances.repeats = settings.periodicBox && settings.repeat;
  circumstances.isAstronomical = source.units().table().isAstronomical();
  circumstances.weight = source.filling() / source.weightScale();
  circumstances.hasOnlyMasses = lengths.empty() && !masses.empty() && densities.empty();
  return subjectOf(std::move(sample), circumstances);
}

/// That of a trial frame, whose parallel rays start before all particles.
inline Shot trialShot(const ParticleSource& source, const Subject& subject, const Pose& pose) {
  Shot shot = shotOf(subject.bulk, subject.margin, pose, {});
  shot.distance += length(source.bounds().size());
  return shot;
}

/// For a composite. `maxima` are those of a trial frame with that shot, and `pictureOf` draws another with a
/// look's opacities. `gain` is the field over the particles' values.
inline Look exposedLook(const ParticleSource& source, double gain, const Shot& shot,
                        const std::vector<double>& maxima,
                        const std::function<std::vector<Rgba>(const Look&)>& pictureOf) {
  Look look =
      glowingLook({source.sample(), source.size(), source.filling()}, gain, maxima, 2 * shot.halfHeight);
  look.unitDistance = exposedDistance(look.unitDistance, [&, tried = look](double distance) mutable {
    tried.unitDistance = distance;
    return pictureOf(tried);
  });
  return look;
}

/// For the values on a slice or a free surface.
inline Look surfaceLook(const std::vector<double>& values, bool isLiquid, BlendMode mode) {
  constexpr double decades = 4;
  ColourScale scale = scaleForMost(values, isLiquid ? 0 : decades);
  if (!isLiquid && scale.kind == ColourScale::Kind::Linear && isAmidDebris(values)) {
    const double least =
        std::max(quantile(positive(values), 0.01), scale.range.high * std::pow(10, -decades));
    scale = {ColourScale::Kind::Logarithmic, {least, scale.range.high}};
  }
  return flatLook(scale, mode);
}

}  // namespace sph
