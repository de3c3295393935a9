#include "Representation/GL/GlBackend.h"

#include "Core/Error.h"
#include "Representation/GL/OpenGL.h"
#include "Representation/GL/Passes.h"
#include "Representation/GL/Schedule.h"

namespace sph::gl {
namespace {

void collect(const Packet* packets, int count, const std::vector<Result>& results, Frame& frame) {
  for (int i = 0; i < count; ++i) {
    const Result* result = &results[static_cast<std::size_t>(i) * raysPerPacket];
    for (const Pixel& pixel : packets[i].pixels) {
      frame.at(pixel.column, pixel.row) = result->pixel;
      frame.statistics += {1, result->pairs, result->faults != 0 ? 1U : 0U, 0};
      ++result;
    }
  }
}

}  // namespace

GlBackend::GlBackend() : GlBackend(Device::current()) {}

GlBackend::GlBackend(Device device) : device_(std::move(device)), workspace_(std::make_unique<Workspace>()) {}

GlBackend::~GlBackend() = default;

bool GlBackend::isSoftwareRenderer() {
  try {
    return Device::current().software;
  } catch (const Error&) {
    return false;
  }
}

int GlBackend::packetSize() const {
  return raysPerPacket;
}

void GlBackend::prepare(const Scene& scene, std::size_t packets) {
  discardErrors();  // Someone else's error is not this frame's.
  const bool gradients = scene.classifier.lighting().has_value();
  if (!field_ || !field_->holds(scene.field, gradients)) {
    field_.reset();
    field_ = std::make_unique<DeviceField>(scene.field, device_, gradients);
  }
  const Variant variant(scene.field, scene.classifier, device_);
  if (!passes_ || !(passes_->variant == variant)) {
    passes_ = std::make_unique<Passes>(variant);
  }
  workspace_->prepare(scene, variant, device_, packets);
}

void GlBackend::trace(const Scene& scene, const std::vector<Packet>& packets, const Progress& progress,
                      Frame& frame) {
  if (packets.empty()) {
    return;
  }
  prepare(scene, static_cast<std::size_t>(frame.width) * frame.height / raysPerPacket);
  Workspace& workspace = *workspace_;
  const auto total = static_cast<int>(packets.size());
  for (int first = 0; first < total; first += workspace.batchSize()) {
    const int count = std::min(workspace.batchSize(), total - first);
    Schedule schedule(scene, &packets[first], count, workspace);
    while (const int jobs = schedule.nextRound()) {
      passes_->cull.run(*field_, workspace, jobs);
      passes_->knots.run(*field_, workspace, jobs);
      passes_->sort.run(workspace, jobs);
      passes_->composite.run(workspace, jobs);
      if (!progress(static_cast<double>(first + schedule.packetsDone()) / total)) {
        frame.aborted = true;
        return;
      }
    }
    collect(&packets[first], count, workspace.results.download<Result>(), frame);
    frame.statistics.slabs += schedule.slabs();
    checkForErrors("tracing rays");
  }
}

}  // namespace sph::gl
