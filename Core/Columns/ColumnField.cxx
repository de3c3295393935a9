#include "Core/Columns/ColumnField.h"

#include "Core/Field/Periodic.h"
#include "Core/Tables/KernelTable.h"

namespace sph {

ColumnField::ColumnField(const ParticleSet& particles, const FieldSettings& settings,
                         const std::optional<Plane>& plane)
    : particles_(streamOf(particles, settings.ranks)),
      tables_(settings.table->kernel()),
      units_(particles, settings.weighting == Weighting::Mass ? Weighting::Mass : Weighting::None, 2,
             settings.ranks) {
  request_.weight = settings.weighting == Weighting::Mass ? ColumnWeight::Mass : ColumnWeight::Volume;
  request_.periodicBox = settings.periodicBox;
  request_.repeat = settings.repeat;
  request_.flatAlong = plane ? std::optional(plane->normal) : std::nullopt;
  if (settings.periodicBox) {
    checkPeriodicImages(particles, *settings.periodicBox);
  }
}

std::optional<Columns> ColumnField::integrate(const FrameRequest& frame) const {
  ColumnRequest request = request_;
  request.view = ColumnView(frame);
  request.tolerance = frame.pixelTolerance;
  request.progress = frame.progress;
  std::optional<Columns> columns;
  withThreads(frame.threads, [&] { columns = integrateColumns(particles_, tables_, std::move(request)); });
  return columns;
}

Frame ColumnField::render(const FrameRequest& request, const PixelUnits& units) const {
  Frame frame = blankFrame(request.camera);
  if (frame.pixels.empty()) {
    return frame;
  }
  const std::optional<Columns> columns = integrate(request);
  frame.aborted = !columns;
  if (columns) {
    frame.statistics.rays = frame.pixels.size();
    frame.statistics.pairs = columns->samples;
    const std::vector<double>& weights = columns->weights.empty() ? columns->values : columns->weights;
    for (std::size_t i = 0; i < frame.pixels.size(); ++i) {
      frame.pixels[i] = units.pixel(columns->values[i], weights[i]);
    }
  }
  return frame;
}

}  // namespace sph
