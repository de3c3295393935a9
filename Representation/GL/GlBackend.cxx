#include "Representation/GL/GlBackend.h"

#include <utility>

#include "Core/Error.h"
#include "Representation/GL/SectorTracer.h"

namespace sph::gl {

GlBackend::GlBackend() : GlBackend(Device::current()) {}

GlBackend::GlBackend(Device device) : device_(std::move(device)) {}

GlBackend::~GlBackend() = default;

bool GlBackend::isSoftwareRenderer() {
  try {
    return Device::current().software;
  } catch (const Error&) {
    return false;
  }
}

const DeviceField& GlBackend::prepare(const Scene& scene) {
  discardErrors();  // Someone else's error is not this frame's.
  const bool gradients = scene.classifier.lighting().has_value();
  std::unique_ptr<DeviceField>& field = scene.field.isMerged() ? merged_ : field_;
  if (!field || !field->holds(scene.field, gradients)) {
    field.reset();
    field = std::make_unique<DeviceField>(scene.field, device_, gradients);
  }
  const Variant variant(scene.field, scene.classifier, device_);
  if (!passes_ || !(passes_->variant() == variant)) {
    passes_ = std::make_unique<Passes>(variant);
  }
  if (!workspace_ || memoryLimit_ != scene.memoryLimit) {
    memoryLimit_ = scene.memoryLimit;
    workspace_ = std::make_unique<Workspace>();
  }
  return *field;
}

void GlBackend::trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) {
  const ReadingsKey key(scene, pixels);
  const bool kept = std::exchange(kept_, {}) == key;
  const DeviceField& field = prepare(scene);
  const Plan plan(scene, pixels);
  workspace_->loadFrame(scene, plan, frame, device_);

  const std::size_t forCandidates = std::min(scene.memoryLimit / 4, device_.largestBuffer);
  const std::size_t forReadings = std::min(scene.memoryLimit - forCandidates, device_.largestBuffer);
  const Sector whole = wholeOf(plan, pixels);
  const std::uint64_t unclosed = frame.statistics.unclosedRays;
  double done = 0, share = 0;
  frame.aborted =
      !forEachSector(plan, whole, costsOf(passes_->variant()), forReadings, [&](const Sector& sector) {
        if (!kept) {
          workspace_->forgetReadings(sector);
        }
        done += std::exchange(share,
                              static_cast<double>(sector.pixels.area()) / static_cast<double>(pixels.area()));
        return SectorTracer(plan, sector, field, *passes_, *workspace_, forCandidates)
            .trace(
                scene, device_, [&](double part) { return progress(done + part * share); }, frame);
      });
  checkForErrors("tracing rays");
  if (share == 1 && !frame.aborted && frame.statistics.unclosedRays == unclosed) {
    kept_ = key;
  }
}

}  // namespace sph::gl
