#include "Representation/SceneCache.h"

#include <chrono>
#include <tuple>

#include "Core/Field/Periodic.h"
#include "Core/Partition/Merge.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Trace/RayCamera.h"
#include "Representation/TransferFunctions.h"

namespace sph {
namespace {

bool samePlane(const HalfSpace& a, const HalfSpace& b) {
  return length(a.origin - b.origin) == 0 && length(a.normal - b.normal) == 0;
}

bool sameRequest(const FrameRequest& a, const FrameRequest& b) {
  const auto members = [](const FrameRequest& request) {
    const Camera& camera = request.camera;
    return std::tie(camera.dataToEye, camera.eyeToClip, camera.width, camera.height, request.pixelTolerance,
                    request.memoryLimit, request.depth);
  };
  return members(a) == members(b) &&
         std::equal(a.crops.begin(), a.crops.end(), b.crops.begin(), b.crops.end(), samePlane);
}

/// Then each rank projects the particles that it owns, whole, and needs no halo.
bool addsUp(BlendMode mode) {
  return mode == BlendMode::ColumnIntegral || mode == BlendMode::WeightedAverage;
}

}  // namespace

SceneCache::SceneCache(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays,
                       const Ranks& ranks)
    : source_(data, settings, arrays, ranks) {
  if (!ranks.alone() && source_.size() > 0) {
    share_.emplace(source_.take(), source_.bounds(), source_.fieldSettings(), ranks);
  }
  loads_ = ranks.allGather(std::vector{share_ ? share_->particles().size() : source_.size()});
}

void SceneCache::setLayered(bool layered) {
  if (layered_ != (layered && share_)) {
    layered_ = !layered_;
    forgetFrame();
    mask_.clear();
  }
}

Box SceneCache::bounds() const {
  return layered_ ? share_->box() : source_.fieldSettings().periodicBox.value_or(source_.bounds());
}

void SceneCache::updateField(const Camera& camera, bool moving) {
  FieldSettings settings = share_ && !addsUp(mode_) ? share_->settings() : source_.fieldSettings();
  settings.separateOpacity = settings.separateOpacity && mode_ == BlendMode::Composite;
  std::optional<PixelFootprint> footprint;
  if (addsUp(mode_)) {
    settings.weighting = mode_ == BlendMode::ColumnIntegral ? Weighting::None : Weighting::Mass;
    // A preview makes do with particles widened for an earlier camera.
    footprint = moving && footprint_ ? footprint_ : PixelFootprint(camera);
  }
  const bool current = field_ && field_->settings().weighting == settings.weighting &&
                       field_->settings().separateOpacity == settings.separateOpacity &&
                       footprint == footprint_;
  if (!source_.ranks().any(!current)) {
    return;
  }
  frame_.reset();
  classifier_.reset();
  field_.reset();
  Particles particles = !share_ ? source_.take() : addsUp(mode_) ? share_->owned() : share_->particles();
  if (footprint) {
    widenToPixels(wrapped(particles, settings.periodicBox), camera, settings.table->kernel());
    footprint = PixelFootprint(camera);
  }
  field_ = std::make_unique<Field>(std::move(particles), settings);
  footprint_ = footprint;
}

void SceneCache::updateClassifier(const DisplaySettings& display) {
  std::vector<double> key = opticsKey(display);
  if (!classifier_ || key != opticsKey_) {
    frame_.reset();
    classifier_ = std::make_unique<Classifier>(opticsFor(display, source_), *field_);
    opticsKey_ = std::move(key);
  }
}

void SceneCache::prepareLayer(const DisplaySettings& display) {
  mode_ = blendModeOf(display);
  updateField({}, false);
  updateClassifier(display);
}

void SceneCache::render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
                        Backend& backend) {
  mode_ = blendModeOf(display);
  if (source_.size() == 0) {
    return;
  }
  const Ranks merging = layered_ ? Ranks() : source_.ranks();
  if (!layered_) {
    updateField(request.camera, budget.has_value());
    updateClassifier(display);
  }
  if (!merging.alone()) {
    mask_ = mergeDepths(request.depth, static_cast<std::size_t>(request.camera.width) * request.camera.height,
                        merging);
  }
  if (share_ && !addsUp(mode_)) {
    const std::vector<HalfSpace> cuts = share_->cuts();
    request.crops.insert(request.crops.end(), cuts.begin(), cuts.end());
  }
  request.threads = source_.ranks().threads();

  const auto start = std::chrono::steady_clock::now();
  const bool current = frame_ && !frame_->aborted && (budget || !preview_) && sameRequest(request, request_);
  const bool reused = !merging.any(!current);
  if (!reused) {
    frame_.reset();
    request_ = request;
    request_.progress = {};
    preview_ = budget && previewSize_.shrink(request);
    frame_ = renderFrame(*field_, *classifier_, request, backend);
  }
  if (!reused && !merging.alone()) {
    const Viewpoint view = RayCamera(request.camera).viewpoint();
    mergeFrames(*frame_, mode_, share_->partition().frontToBack(view.origin, view.forward, view.perspective),
                merging);
  }
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  own_ = {frame_->width,   frame_->height, preview_,           reused,
          frame_->aborted, seconds,        budget.value_or(0), frame_->statistics};
}

void SceneCache::finishFrame() {
  summary_ = {};
  for (const FrameSummary& part : source_.ranks().allGather(std::vector{std::exchange(own_, {})})) {
    if (part.width > 0 && summary_.width == 0) {
      summary_ = part;
    } else if (part.width > 0) {
      summary_.preview = summary_.preview || part.preview;
      summary_.reused = summary_.reused && part.reused;
      summary_.seconds = std::max(summary_.seconds, part.seconds);
      summary_.statistics += part.statistics;
    }
  }
  // All ranks learn the same times, so their previews keep the same size.
  if (summary_.width == 0 || summary_.reused) {
    return;
  }
  if (summary_.preview) {
    previewSize_.recordPreview(summary_.seconds, summary_.budget);
  } else if (!summary_.aborted) {
    previewSize_.recordFull(summary_.seconds, static_cast<double>(summary_.statistics.rays) /
                                                  (static_cast<double>(summary_.width) * summary_.height));
  }
}

std::vector<double> SceneCache::projection() const {
  if (!frame_ || frame_->aborted || compositesColours(mode_)) {
    return {};
  }
  std::vector<double> values = projectedValues(*frame_, *classifier_);
  values.erase(
      std::remove_if(values.begin(), values.end(), [](double value) { return !std::isfinite(value); }),
      values.end());
  return values;
}

std::vector<std::string> SceneCache::warnings() const {
  std::vector<std::string> all = source_.warnings();
  if (field_) {
    all.insert(all.end(), field_->warnings().begin(), field_->warnings().end());
  }
  if (summary_.statistics.unclosedRays > 0) {
    all.emplace_back(
        "the sums along some rays did not return to zero, so the picture is wrong there. On the OpenGL "
        "back end this points to the driver: set Backend to CPU.");
  }
  return all;
}

}  // namespace sph
