#include "Python/Native/Picture.h"

#include "Core/Cpu/CpuBackend.h"
#include "Core/Engine.h"
#include "Core/Interruptible.h"
#include "Input/SourceLooks.h"

namespace sph::python {
namespace {

constexpr int longestSide = 8192;

double mixed(double a, double b, double share) {
  return a + share * (b - a);
}

Rgb mixed(const Rgb& a, const Rgb& b, double share) {
  return {mixed(a[0], b[0], share), mixed(a[1], b[1], share), mixed(a[2], b[2], share)};
}

template <typename Result>
Curve<Result> curveThrough(const std::vector<double>& nodes, const std::vector<Result>& results,
                           bool logarithmic) {
  const auto at = [=](double value) {
    const std::size_t next = std::upper_bound(nodes.begin(), nodes.end(), value) - nodes.begin();
    if (next == 0 || next == nodes.size()) {
      return next == 0 ? results.front() : results.back();
    }
    const double low = nodes[next - 1], high = nodes[next];
    return mixed(results[next - 1], results[next],
                 logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low));
  };
  return {nodes, logarithmic, at};
}

Optics opticsOf(BlendMode mode, const Look& look, const std::vector<Rgb>& colours) {
  const bool logarithmic = look.kind == ColourScale::Kind::Logarithmic;
  const double low = look.values.front(), high = look.values.back();
  std::vector<double> nodes = look.values;
  if (colours.size() != nodes.size()) {
    nodes.resize(colours.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      const double share = static_cast<double>(node) / std::max(static_cast<double>(nodes.size()) - 1, 1.0);
      nodes[node] = logarithmic ? low * std::pow(high / low, share) : mixed(low, high, share);
    }
  }
  Optics optics;
  optics.mode = mode;
  optics.colour = curveThrough(nodes, colours, logarithmic);
  optics.opacity = curveThrough(look.values, look.opacities, logarithmic);
  optics.unitDistance = look.unitDistance;
  return optics;
}

void check(const PictureRequest& request) {
  const auto [width, height] = request.resolution;
  if (std::min(width, height) < 1 || std::max(width, height) > longestSide) {
    throw Error("Resolution is " + std::to_string(width) + " by " + std::to_string(height) +
                ". Set each from 1 to 8,192.");
  }
  if (!(request.viewAngle > 0 && request.viewAngle < 180)) {
    throw Error("Camera View Angle is " + roughly(request.viewAngle) + ". Set it between 0 and 180.");
  }
  const std::vector<double>& values = request.values;
  const auto isShare = [](double number) { return number >= 0 && number <= 1; };
  const auto isColour = [&](const Rgb& colour) { return std::all_of(colour.begin(), colour.end(), isShare); };
  if (values.size() != request.opacities.size() || !std::is_sorted(values.begin(), values.end()) ||
      !std::isfinite(std::accumulate(values.begin(), values.end(), 0.0)) ||
      (request.logarithmic && !values.empty() && values.front() <= 0)) {
    throw Error("the values have to ascend, lie above 0 on a logarithmic scale, and each have an opacity.");
  }
  if (request.colours.empty() || !std::all_of(request.colours.begin(), request.colours.end(), isColour) ||
      !std::all_of(request.opacities.begin(), request.opacities.end(), isShare)) {
    throw Error("a colour or an opacity is lacking or out of range. Give numbers from 0 to 1.");
  }
  notNegative("Camera Parallel Scale", request.parallelScale);
  notNegative("Unit Distance", request.unitDistance);
  notNegative("Pixel Tolerance", request.pixelTolerance);
}

Camera cameraFor(const PictureRequest& request, const Subject& subject, const Box& bounds) {
  const double aspect = 1.0 * request.resolution[0] / request.resolution[1];
  const double slope = request.parallelScale > 0 ? 0 : std::tan(request.viewAngle * pi / 360);
  const Vector back = request.position
                          ? directionOf("the line from the focal point to the camera",
                                        *request.position - request.focalPoint.value_or(subject.centre))
                          : subject.oblique.back();
  const Pose pose = poseOf(back, request.viewUp.value_or(subject.oblique.up));
  Shot shot = shotOf(subject.bulk, subject.margin, pose, {aspect, slope});
  shot.focus = request.focalPoint.value_or(request.position ? subject.centre : shot.focus);
  shot.distance = request.position ? length(*request.position - shot.focus)
                                   : shot.distance + (slope > 0 ? 0 : length(bounds.size()));
  Camera camera = parallelCamera(shot, pose, 1);
  const double end = shot.distance + length(bounds.centre() - shot.focus) + length(bounds.size());
  const double start = slope > 0 ? 1e-4 * shot.distance : 0,
               zoom = 1 / (slope > 0 ? slope : request.parallelScale);
  const double depth = start - end;
  camera.eyeToClip =
      slope > 0 ? Matrix{zoom / aspect,           0, 0, 0,  0, zoom, 0, 0, 0, 0, (end + start) / depth,
                         2 * end * start / depth, 0, 0, -1, 0}
                : Matrix{zoom / aspect, 0, 0, 0, 0, zoom, 0, 0, 0, 0, 2 / depth, -1, 0, 0, 0, 1};
  camera.width = request.resolution[0];
  camera.height = request.resolution[1];
  return camera;
}

class Studio {
public:
  Studio(const ParticleSource& source, const FieldSettings& settings)
      : source_(source),
        gain_(settings.weighting == Weighting::None ? source.filling() : 1),
        engine_(Engine::make(Method::Knots, source.particles(), settings, {{}, 1, source.weightScale()})) {}

  /// The colours, and in a mode that has them the values.
  std::pair<std::vector<Rgba>, std::vector<double>> draw(Optics optics, FrameRequest request) {
    optics.filling = source_.weightScale();
    request.progress = [](double) { return checkInterruption(), true; };
    const Classifier classifier = engine_->classifierFor(optics);
    const Frame frame = engine_->render(request, {}, classifier, backend_);
    hasUnclosedRays_ = frame.statistics.unclosedRays > 0;
    return {colours(frame, classifier),
            compositesColours(optics.mode) ? std::vector<double>() : projectedValues(frame, classifier)};
  }

  /// By small trial frames.
  Look lookFor(BlendMode mode, const Subject& subject, const std::vector<Rgb>& palette) {
    const double distance = source_.suggestedUnitDistance();
    if (mode != BlendMode::Composite && mode != BlendMode::MaximumIntensity) {
      Look look = mode == BlendMode::FreeSurface ? surfaceLook(valuesOf(source_.sample(), &Particle::value),
                                                               subject.matter == Matter::Liquid, mode)
                                                 : source_.suggestedLook(false, mode, distance);
      look.unitDistance = distance;
      return look;
    }
    const Shot shot = trialShot(source_, subject, subject.oblique);
    FrameRequest trial;
    trial.merged = true;
    trial.camera = parallelCamera(shot, subject.oblique, sideOfMaxima);
    const Look plain{ColourScale::Kind::Linear, {0, 1}, {1, 1}, distance};
    std::vector<double> maxima = draw(opticsOf(BlendMode::MaximumIntensity, plain, palette), trial).second;
    maxima.erase(std::remove_if(maxima.begin(), maxima.end(), [](double one) { return !std::isfinite(one); }),
                 maxima.end());
    if (mode == BlendMode::MaximumIntensity) {
      Look look = maxima.empty() ? plain : projectionLook(maxima, mode);
      look.unitDistance = distance;
      return look;
    }
    trial.camera = parallelCamera(shot, subject.oblique, sideOfComposite);
    return exposedLook(source_, gain_, shot, maxima,
                       [&](const Look& look) { return draw(opticsOf(mode, look, palette), trial).first; });
  }

  const Field& field() const { return *engine_->field(); }
  bool hasUnclosedRays() const { return hasUnclosedRays_; }

private:
  const ParticleSource& source_;
  double gain_;
  std::unique_ptr<Engine> engine_;
  CpuBackend backend_;
  bool hasUnclosedRays_ = false;
};

}  // namespace

std::vector<Rgba> drawPicture(Supply& supply, const PictureRequest& request) {
  check(request);
  const auto mode = chosen<BlendMode>("Blend Mode", request.blendMode,
                                      {{"Composite", BlendMode::Composite},
                                       {"Maximum Intensity", BlendMode::MaximumIntensity},
                                       {"Isosurface", BlendMode::Isosurface},
                                       {"Free Surface", BlendMode::FreeSurface}});
  const ParticleSource& source = supply.source();
  if (source.plane()) {
    throw Error("a two-dimensional run has no volume to draw. Use slice.");
  }
  if (mode == BlendMode::Isosurface && request.isoValues.empty()) {
    throw Error("Blend Mode is \"Isosurface\", but Iso Values is empty. Add a value to it.");
  }
  if (source.size() == 0) {
    supply.warn("there is no valid particle, so the picture is empty.");
    return std::vector<Rgba>(std::size_t{1} * request.resolution[0] * request.resolution[1]);
  }
  FieldSettings settings = source.fieldSettings();
  settings.weighting = traitsOf(mode).weighting.value_or(settings.weighting);
  Studio studio(source, settings);
  const Subject subject = subjectOf(source, source.sample());
  Look look = request.values.empty()
                  ? studio.lookFor(mode, subject, request.colours)
                  : Look{request.logarithmic ? ColourScale::Kind::Logarithmic : ColourScale::Kind::Linear,
                         request.values, request.opacities, source.suggestedUnitDistance()};
  look.unitDistance = request.unitDistance > 0 ? request.unitDistance : look.unitDistance;
  Optics optics = opticsOf(mode, look, request.colours);
  optics.isoValues = request.isoValues;
  if (request.shade || mode == BlendMode::FreeSurface) {
    optics.lighting = lightOfLooks;
  }
  FrameRequest frame;
  frame.camera = cameraFor(request, subject, source.bounds());
  frame.pixelTolerance = request.pixelTolerance;
  std::vector<Rgba> pixels = studio.draw(optics, frame).first;
  for (const std::string& warning : studio.field().warnings()) {
    supply.warn(warning);
  }
  if (studio.hasUnclosedRays()) {
    supply.warn("some sums did not return to zero, so the picture is wrong there. Set Integer Bits to 0.");
  }
  return pixels;
}

}  // namespace sph::python
