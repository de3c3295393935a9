#include "Representation/Suggestions.h"

#include "Core/Conventions/Sampling.h"
#include "Core/Cpu/CpuBackend.h"
#include "Core/Looks/Exposure.h"
#include "Representation/ShownUnit.h"
#include "Representation/TransferFunctions.h"
#include "Representation/VolumeScene.h"

namespace sph {
namespace {

constexpr int sideOfProjection = 160, sideOfMaxima = 64, sideOfComposite = 40;  // in pixels

/// Small frames of a subject's bulk. They draw the merged particles of a preview, where a field has those.
class TrialFrames {
public:
  TrialFrames(VolumeScene& scene, const Subject& subject, const Pose& pose)
      : scene_(scene), pose_(pose), shot_(shotOf(subject.bulk, subject.margin, pose, {})) {
    shot_.distance += length(scene.source().bounds().size());
  }

  double width() const { return 2 * shot_.halfHeight; }
  VolumeScene::Trial draw(DisplaySettings display, int side) const {
    display.focus = shot_.focus;
    FrameRequest request = requestFor(display);
    request.camera = parallelCamera(shot_, pose_, side);
    request.pixelTolerance = defaultPixelTolerance;
    request.merged = true;
    return scene_.tryOut(display, std::move(request), backend_);
  }
  std::vector<double> values(DisplaySettings display, int side) const {
    display.colourMap = nullptr;  // whose table would take longer than the frame
    return draw(display, side).values;
  }

private:
  VolumeScene& scene_;
  Pose pose_;
  Shot shot_;
  mutable CpuBackend backend_;  ///< which keeps its sums from one opacity to the next
};

/// A stand-in for the colours that the client will choose: bright where the values are strong.
vtkSmartPointer<vtkColorTransferFunction> greysFor(const Look& look) {
  auto greys = vtkSmartPointer<vtkColorTransferFunction>::New();
  const std::vector<double> strengths = strengthsOf(look.values);
  for (std::size_t node = 0; node < strengths.size(); ++node) {
    greys->AddRGBPoint(look.values[node], strengths[node], strengths[node], strengths[node]);
  }
  return greys;
}

/// The field over the particles' values.
double gainOf(const DisplaySettings& display, const ParticleSource& source) {
  return shownUnit(display, source).factor *
         (weightingFor(display, source) == Weighting::None ? source.filling() : 1);
}

Look exposedLook(const TrialFrames& frames, DisplaySettings display, const ParticleSource& source) {
  display.blendMode = BlendModeSetting("Maximum Intensity");
  Look look = glowingLook({source.sample(), source.size(), source.filling()}, gainOf(display, source),
                          frames.values(display, sideOfMaxima), frames.width());
  display.blendMode = BlendModeSetting("Composite");
  display.colourMap = greysFor(look);
  display.colourArrayOpacity = functionOf(look);
  display.opacity = 1;
  display.shade = false;
  look.unitDistance = exposedDistance(look.unitDistance, [&](double distance) {
    display.unitDistance = distance;
    return frames.draw(display, sideOfComposite).colours;
  });
  return look;
}

}  // namespace

Subject subjectOf(const ParticleSource& source) {
  const auto& [lengths, masses, densities] = source.reader().sources();
  Circumstances circumstances;
  circumstances.normal = source.plane() ? std::optional(source.plane()->normal) : std::nullopt;
  const FieldSettings& settings = source.fieldSettings();
  circumstances.periodicBox = settings.periodicBox;
  if (const std::optional<Bounds>& stated = source.reader().hints().periodicBox;
      stated && !settings.periodicBox) {
    const auto [x0, x1, y0, y1, z0, z1] = *stated;
    circumstances.periodicBox = Box{{x0, y0, z0}, {x1, y1, z1}};
  }
  circumstances.repeats = settings.periodicBox && settings.repeat;
  circumstances.isAstronomical = source.units().table().isAstronomical();
  circumstances.weight = source.filling() / source.weightScale();
  circumstances.hasOnlyMasses = lengths.empty() && !masses.empty() && densities.empty();
  return subjectOf(source.sample(), circumstances);
}

Look colourArrayLook(VolumeScene& scene, const DisplaySettings& display, const Vector& back, bool styled) {
  const ParticleSource& source = scene.source();
  if (source.size() == 0) {
    return {};
  }
  const BlendMode mode = modeFor(display, source);
  if (drawsCategories(display, source)) {
    const std::vector<double> values = valuesOf(source.sample(), &Particle::value);
    Look look = flatLook({ColourScale::Kind::Linear, {quantile(values, 0), quantile(values, 1) + 1}},
                         BlendMode::Slice);
    look.opacities.assign(look.values.size(), mode == BlendMode::Composite ? 0.9 : 1);
    return look;
  }
  const bool surface = mode == BlendMode::Slice || mode == BlendMode::FreeSurface;
  if (!styled && !surface && !addsUp(mode)) {
    return lookFor(display, source, false);
  }
  const Subject subject = subjectOf(source);
  if (mode == BlendMode::Composite && source.arrays().opacity.empty()) {
    return exposedLook({scene, subject, subject.oblique}, display, source);
  }
  if (!surface && !compositesColours(mode)) {
    const TrialFrames frames(scene, subject,
                             length(back) > 0 ? poseOf(back, subject.facing.up) : subject.facing);
    const std::vector<double> pixels = frames.values(display, addsUp(mode) ? sideOfProjection : sideOfMaxima);
    Look look = mode == BlendMode::WeightedAverage
                    ? averageLook(pixels, source.sample(), gainOf(display, source))
                    : projectionLook(pixels, mode);
    if (!look.values.empty()) {
      return look;
    }
  }
  constexpr double decades = 4;
  std::vector<double> values = valuesOf(source.sample(), &Particle::value);
  const double gain = gainOf(display, source);
  for (double& value : values) {
    value *= gain;
  }
  return flatLook(scaleForMost(values, subject.matter == Matter::Liquid ? 0 : decades), mode);
}

std::vector<double> projectedRange(const VolumeScene* scene) {
  // Values fall to 0 at the rim of the data, which a logarithmic map cannot follow.
  constexpr double rimShare = 0.05;
  std::vector<double> values = scene ? scene->projection() : std::vector<double>{};
  if (values.empty()) {
    return {};
  }
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  std::vector<double> range{*least, *greatest};
  range.push_back(quantile(positive(std::move(values)), rimShare));
  return range;
}

}  // namespace sph
