#include "Representation/GL/GlBackend.h"

#include <utility>

#include "Representation/GL/BinnedTracer.h"
#include "Representation/GL/OpenGL.h"
#include "Representation/GL/SortedTracer.h"

namespace sph::gl {

/// Their buffers have grown for one sweep, under one memory limit.
struct GlBackend::Tracers {
  Tracers(const Scene& scene, const Device& device)
      : sweep(scene.sweep), memoryLimit(scene.memoryLimit), binned(device), sorted(device) {}

  Sweep sweep;
  std::size_t memoryLimit;
  DeviceScene scene;
  Picture passing;  ///< of the frames that go to the host
  BinnedTracer binned;
  SortedTracer sorted;
};

GlBackend::GlBackend() : GlBackend(Device::current()) {}

GlBackend::GlBackend(Device device) : device_(std::move(device)) {}

GlBackend::~GlBackend() = default;

const DeviceField& GlBackend::upload(const Scene& scene) {
  const bool gradients = scene.classifier.lighting().has_value();
  std::unique_ptr<DeviceField>& field = scene.field.isMerged() ? merged_ : field_;
  if (!field || !field->holds(scene.field, gradients)) {
    field.reset();
    field = std::make_unique<DeviceField>(scene.field, device_, gradients);
  }
  return *field;
}

void GlBackend::trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) {
  discardErrors();  // Someone else's error is not this frame's.
  if (!tracers_ || tracers_->sweep != scene.sweep || tracers_->memoryLimit != scene.memoryLimit) {
    tracers_ = std::make_unique<Tracers>(scene, device_);
  }
  const bool stays = frame.pixels.empty();
  if (stays) {
    // The frame before this one loses its picture, which this one takes over.
    staying_ = staying_ ? std::make_shared<Picture>(std::move(*staying_)) : std::make_shared<Picture>();
  }
  Picture& picture = stays ? *staying_ : tracers_->passing;
  DeviceScene& onDevice = tracers_->scene;
  onDevice.load(scene, pixels, upload(scene), picture, device_);
  const Variant variant(scene.field, scene.classifier, device_);
  frame.aborted = scene.sweep == Sweep::Sorted
                      ? !tracers_->sorted.trace(scene, onDevice, variant, pixels, progress, frame.statistics)
                      : !tracers_->binned.trace(scene, onDevice, variant, pixels, progress, frame.statistics);
  checkForErrors("tracing rays");
  if (frame.aborted) {
    glFinish();  // The next frame must not change the lists of dispatches that still run.
  } else if (stays) {
    frame.onDevice = staying_;
  } else {
    picture.copyInto(frame);
  }
}

}  // namespace sph::gl
