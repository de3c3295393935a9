#include "Representation/Suggestions.h"

#include "Core/Conventions/Sampling.h"
#include "Core/Cpu/CpuBackend.h"
#include "Input/SourceLooks.h"
#include "Representation/ShownUnit.h"
#include "Representation/TransferFunctions.h"
#include "Representation/VolumeScene.h"

namespace sph {
namespace {

/// Small frames of a subject's bulk. They draw the merged particles of a preview, where a field has those.
class TrialFrames {
public:
  TrialFrames(VolumeScene& scene, const Subject& subject, const Pose& pose)
      : scene_(scene), pose_(pose), shot_(trialShot(scene.source(), subject, pose)) {}

  const Shot& shot() const { return shot_; }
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
  const std::vector<double> maxima = frames.values(display, sideOfMaxima);
  display.blendMode = BlendModeSetting("Composite");
  display.colourMap = nullptr;
  display.opacity = 1;
  display.shade = false;
  return sph::exposedLook(source, gainOf(display, source), frames.shot(), maxima, [&](const Look& look) {
    if (!display.colourMap) {
      display.colourMap = greysFor(look);
      display.colourArrayOpacity = functionOf(look);
    }
    display.unitDistance = look.unitDistance;
    return frames.draw(display, sideOfComposite).colours;
  });
}

}  // namespace

Subject subjectOf(const ParticleSource& source) {
  return subjectOf(source, source.sample());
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
  std::vector<double> values = valuesOf(source.sample(), &Particle::value);
  const double gain = gainOf(display, source);
  for (double& value : values) {
    value *= gain;
  }
  return surfaceLook(values, subject.matter == Matter::Liquid, mode);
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
