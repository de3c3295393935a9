#include "Representation/FrameCache.h"

#include <chrono>
#include <tuple>

#include "Core/Columns/Integration.h"
#include "Core/Partition/Join.h"
#include "Core/Trace/RayCamera.h"

namespace sph {
namespace {

template <typename Flat>
bool samePlane(const Flat& a, const Flat& b) {
  return length(a.origin - b.origin) == 0 && length(a.normal - b.normal) == 0;
}

bool sameRequest(const FrameRequest& a, const FrameRequest& b) {
  const auto members = [](const FrameRequest& request) {
    const Camera& camera = request.camera;
    return std::tie(camera.dataToEye, camera.eyeToClip, camera.width, camera.height, request.pixelTolerance,
                    request.memoryLimit, request.sweep, request.depth);
  };
  return members(a) == members(b) &&
         std::equal(a.crops.begin(), a.crops.end(), b.crops.begin(), b.crops.end(), samePlane<HalfSpace>);
}

}  // namespace

FrameSummary FrameCache::render(const FieldCache& fields, FrameRequest request, const Plane& slicePlane,
                                std::optional<double> budget, const PreviewSize& previewSize,
                                const Joining& joining, Backend& backend) {
  const Ranks& ranks = joining.ranks;
  const Method method = fields.method();
  const std::size_t pixels = static_cast<std::size_t>(request.camera.width) * request.camera.height;
  mask_ = ranks.alone() ? std::vector<float>{} : joinDepths(request.depth, pixels, ranks);

  const auto start = std::chrono::steady_clock::now();
  const bool current = frame_ && !frame_->aborted && !frame_->isLost() && (budget || !preview_) &&
                       sameRequest(request, request_) &&
                       (method != Method::Samples || samePlane(slicePlane, slicePlane_));
  const bool reused = !ranks.any(!current);
  if (!reused) {
    frame_.reset();
    request_ = request;
    request_.progress = {};
    slicePlane_ = slicePlane;
    preview_ = budget && previewSize.shrink(request, method != Method::Columns);
    frame_ = fields.engine()->render(request, slicePlane, *fields.classifier(), backend);
    if (!ranks.alone()) {
      const Viewpoint view = RayCamera(request.camera).viewpoint();
      joinFrames(*frame_, fields.classifier()->mode(),
                 joining.partition->frontToBack(view.origin, view.forward, view.perspective), ranks);
    }
    fields.engine()->finish(*frame_);
  }
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return {frame_->width,
          frame_->height,
          preview_,
          reused,
          frame_->aborted,
          seconds,
          budget.value_or(0),
          frame_->statistics,
          method == Method::Columns ? columnErrorAt(request.pixelTolerance) : 0,
          method == Method::Knots,
          request.sweep};
}

}  // namespace sph
