#include "Representation/SceneCache.h"

#include <chrono>
#include <tuple>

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

}  // namespace

void SceneCache::updateField(BlendMode mode, const Camera& camera, bool moving) {
  FieldSettings settings = source_.fieldSettings();
  settings.separateOpacity = settings.separateOpacity && mode == BlendMode::Composite;
  std::optional<PixelFootprint> footprint;
  if (mode == BlendMode::ColumnIntegral || mode == BlendMode::WeightedAverage) {
    settings.weighting = mode == BlendMode::ColumnIntegral ? Weighting::None : Weighting::Mass;
    // A preview makes do with particles widened for an earlier camera.
    footprint = moving && footprint_ ? footprint_ : PixelFootprint(camera);
  }
  if (field_ && field_->settings().weighting == settings.weighting &&
      field_->settings().separateOpacity == settings.separateOpacity && footprint == footprint_) {
    return;
  }
  frame_.reset();
  classifier_.reset();
  field_.reset();
  Particles particles = source_.take();
  if (footprint) {
    widenToPixels(particles, camera);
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

void SceneCache::render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
                        Backend& backend) {
  mode_ = blendModeOf(display);
  if (source_.size() == 0) {
    return;
  }
  updateField(mode_, request.camera, budget.has_value());
  updateClassifier(display);
  reused_ = frame_ && !frame_->aborted && (budget || !preview_) && sameRequest(request, request_);
  if (reused_) {
    return;
  }
  frame_.reset();
  request_ = request;
  request_.progress = {};
  preview_ = budget && previewSize_.shrink(request);

  const auto start = std::chrono::steady_clock::now();
  frame_ = renderFrame(*field_, *classifier_, request, backend);
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (preview_) {
    previewSize_.recordPreview(seconds, *budget);
  } else if (!frame_->aborted) {
    previewSize_.recordFull(seconds);
  }
}

std::vector<double> SceneCache::projection() const {
  if (!frame_ || frame_->aborted || mode_ == BlendMode::Composite || mode_ == BlendMode::Isosurface) {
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
  if (frame_ && frame_->statistics.unclosedRays > 0) {
    all.emplace_back(
        "the sums along some rays did not return to zero, so the picture is wrong there. On the OpenGL back "
        "end "
        "this points to the driver: set Backend to CPU.");
  }
  return all;
}

}  // namespace sph
