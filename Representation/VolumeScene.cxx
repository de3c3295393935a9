#include "Representation/VolumeScene.h"

#include "Core/Partition/Join.h"
#include "Core/Trace/RayCamera.h"
#include "Representation/ColourCurve.h"
#include "Representation/TransferFunctions.h"

namespace sph {

namespace {

std::vector<std::string> warningsFor(const DisplaySettings& display, const ParticleSource& source) {
  if (display.coloured && hasCategories(display.colourMap) && !drawsCategories(display, source)) {
    return {
        "a column has no categories, so the picture does not follow the legend. Choose another Blend Mode."};
  }
  if (modeFor(display, source) == BlendMode::Slice && !source.plane() && source.size() > 0) {
    Range heights;
    for (const Vector& corner : cornersOf(source.bounds())) {
      heights.include(display.slicePlane.heightOf(corner));
    }
    if (heights.low > 0 || heights.high < 0) {
      return {"the slice's plane misses all particles, so nothing is drawn. Move its Origin."};
    }
  }
  return {};
}

bool repeats(const ParticleSource& source) {
  return source.fieldSettings().repeat && source.fieldSettings().periodicBox;
}

/// Moves the periodic box to the camera's focus. Each new place needs a new field, so it moves in steps.
Vector shiftOfPeriod(const DisplaySettings& display, const ParticleSource& source) {
  constexpr double stepsInPeriod = 4;
  Vector shift;
  for (int axis = 0; repeats(source) && !source.plane() && axis < 3; ++axis) {
    const Box& box = *source.fieldSettings().periodicBox;
    const double step = box.size()[axis] / stepsInPeriod;
    const double steps = std::round((display.focus[axis] - box.centre()[axis]) / step);
    shift[axis] = std::isfinite(steps) ? step * steps : 0;
  }
  return shift;
}

Arrangement arrangementFor(const DisplaySettings& display, const ParticleSource& source) {
  const std::optional<BlendMode>& mode = display.blendMode.known();
  Arrangement arrangement{{}, mode == BlendMode::Slice ? Vector{} : shiftOfPeriod(display, source)};
  if (mode == BlendMode::FreeSurface && !source.plane() && (display.keepDrops || display.smoothing != 0)) {
    arrangement.style = {display.surfaceLevel, display.keepDrops, display.smoothing};
  }
  return arrangement;
}

}  // namespace

VolumeScene::VolumeScene(ParticleSource source)
    : source_(std::move(source)), distribution_(source_), fields_(source_, distribution_) {}

bool VolumeScene::suitsLayers(const DisplaySettings& display) const {
  return display.blendMode.known() && compositesColours(modeFor(display, source_)) && !repeats(source_) &&
         !arrangementFor(display, source_).changesAnything();
}

void VolumeScene::setLayered(bool layered) {
  if (layered_ != (layered && distribution_.share())) {
    layered_ = !layered_;
    if (layered_ && distribution_.arrange({})) {
      fields_.forget();
    }
    forgetFrame();
  }
}

Box VolumeScene::bounds(const DisplaySettings& display) const {
  if (layered_) {
    return distribution_.share()->box();
  }
  const Box box = source_.fieldSettings().periodicBox.value_or(source_.bounds());
  const Vector shift = shiftOfPeriod(display, source_);
  return {box.low + shift, box.high + shift};
}

void VolumeScene::updateField(const DisplaySettings& display, const Progress& progress) {
  Arrangement arrangement = arrangementFor(display, source_);
  // Ranks with different boxes would wait for each other for ever.
  arrangement.shift = source_.ranks().allGather(std::vector{arrangement.shift}).front();
  if (distribution_.arrange(arrangement, progress)) {
    fields_.forget();
  }
  const FieldCache::Change change = fields_.update(display);
  displayWarnings_ = warningsFor(display, source_);
  recoloured_ = recoloured_ || change == FieldCache::Change::Colours;
  if (change == FieldCache::Change::Sums) {
    frames_.forget();
  }
}

Joining VolumeScene::shareOut(FrameRequest& request, BlendMode mode, bool joined) const {
  request.seams = distribution_.cutsFor(mode);
  request.threads = source_.ranks().threads();
  return joined && distribution_.share() ? Joining{source_.ranks(), &distribution_.share()->partition()}
                                         : Joining{};
}

VolumeScene::Trial VolumeScene::tryOut(const DisplaySettings& display, FrameRequest request,
                                       Backend& backend) {
  updateField(display);
  const Joining joining = shareOut(request, modeFor(display, source_), true);
  FrameCache apart;
  apart.render(fields_, std::move(request), display.slicePlane, std::nullopt, log_.previewSize(), joining,
               backend);
  return {colours(*apart.frame(), *fields_.classifier()), valuesIn(*apart.frame())};
}

std::vector<Rgba> VolumeScene::partialPictures(FrameRequest request, Backend& backend) {
  const Classifier& classifier = *fields_.classifier();
  const Joining joining = shareOut(request, classifier.mode(), true);
  Frame frame = renderFrame(*field(), classifier, request, backend);
  if (!joining.ranks.alone()) {
    const Viewpoint view = RayCamera(request.camera).viewpoint();
    joinFrames(frame, classifier.mode(),
               joining.partition->frontToBack(view.origin, view.forward, view.perspective), joining.ranks);
  }
  return frame.aborted ? std::vector<Rgba>{} : std::move(frame.pixels);
}

bool VolumeScene::render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
                         Backend& backend) {
  const BlendMode mode = modeFor(display, source_);
  if (source_.size() == 0) {
    return false;
  }
  if (!layered_) {
    updateField(display, request.progress);
  }
  const Joining joining = shareOut(request, mode, !layered_);
  log_.own = frames_.render(fields_, std::move(request), display.slicePlane, budget, log_.previewSize(),
                            joining, backend);
  return std::exchange(recoloured_, false) || !log_.own.reused;
}

std::vector<double> VolumeScene::projection() const {
  return frame() && !frame()->aborted && fields_.classifier() ? valuesIn(*frame()) : std::vector<double>{};
}

std::vector<double> VolumeScene::valuesIn(const Frame& frame) const {
  std::vector<double> values = projectedValues(frame, *fields_.classifier());
  values.erase(
      std::remove_if(values.begin(), values.end(), [](double value) { return !std::isfinite(value); }),
      values.end());
  return values;
}

std::vector<std::string> VolumeScene::warnings() const {
  std::vector<std::string> all = source_.warnings();
  all.insert(all.end(), displayWarnings_.begin(), displayWarnings_.end());
  if (field()) {
    all.insert(all.end(), field()->warnings().begin(), field()->warnings().end());
  }
  if (log_.summary().statistics.unclosedRays > 0) {
    all.emplace_back(
        "the sums along some rays did not return to zero, so the picture is wrong there. Set Pieces, Order "
        "and Integer Bits to 0.");
  }
  return all;
}

}  // namespace sph
