#include "Core/Columns/ColumnField.h"

#include <cstring>

#include "Core/Columns/Tile.h"
#include "Core/Field/Periodic.h"
#include "Core/Parallel.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// These bound the memory that a picture needs beside its result.
constexpr int tileWidth = 2048, tileHeight = 1280;

/// The errors of many particles average out. Those of few do not, but few can afford fine lattices.
double nodesPerRadiusFor(double particles) {
  return std::clamp(std::sqrt(2e6 / std::max(particles, 1.0)), 3.0, 12.0);
}

/// The sums are far more precise than their terms. Without their last bits they forget the terms' order.
double roundedAsFloat(double value) {
  constexpr int droppedBits = 29;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  bits = (bits + (std::uint64_t{1} << (droppedBits - 1))) >> droppedBits << droppedBits;
  std::memcpy(&value, &bits, sizeof bits);
  return value;
}

}  // namespace

ColumnField::ColumnField(const ParticleSet& particles, const FieldSettings& settings, int dimensions)
    : particles_(withPeriodicImages(particles, settings.periodicBox)),
      tables_(settings.table->kernel(), dimensions),
      periodicBox_(settings.periodicBox),
      rule_{settings.weighting == Weighting::Mass ? Weighting::Mass : Weighting::None},
      units_(particles, rule_.weighting, 2, settings.ranks) {
  rule_.sums = rule_.weighting == Weighting::Mass || units_.hasNegative() || units_.hasZero() ? 2 : 1;
  rule_.changesSign = units_.hasPositive() && units_.hasNegative();
  rule_.nodesPerRadius =
      nodesPerRadiusFor(settings.ranks.reduced(static_cast<double>(particles.size()), Reduction::Sum));
}

std::optional<Columns> ColumnField::integrate(ColumnView view, double tolerance,
                                              const Progress& progress) const {
  if (periodicBox_) {
    for (const HalfSpace& side : sidesOf(*periodicBox_)) {
      view.crop(side);
    }
  }
  const std::size_t width = view.width, cells = width * view.height;
  Columns columns{std::vector<double>(cells), std::vector<double>(rule_.sums > 1 ? cells : 0)};
  std::size_t done = 0;
  for (int bottom = 0; bottom < view.height; bottom += tileHeight) {
    for (int left = 0; left < view.width; left += tileWidth) {
      const ColumnView part = view.part(left, bottom, std::min(tileWidth, view.width - left),
                                        std::min(tileHeight, view.height - bottom));
      const std::size_t area = static_cast<std::size_t>(part.width) * part.height;
      Tile tile(part, tables_, rule_);
      const std::optional<std::uint64_t> samples =
          tile.sum(particles_, tolerance > 0 ? errorAt(tolerance) : 0, [&](double share) {
            return !progress || progress((static_cast<double>(done) + share * static_cast<double>(area)) /
                                         static_cast<double>(cells));
          });
      if (!samples) {
        return std::nullopt;
      }
      columns.samples += *samples;
      done += area;
      for (int sum = 0; sum < rule_.sums; ++sum) {
        parallelFor(part.height, [&](std::size_t row) {
          const double* means = tile.means(sum)[static_cast<int>(row)];
          std::transform(means, means + part.width,
                         &(sum == 0 ? columns.values : columns.weights)[(bottom + row) * width + left],
                         roundedAsFloat);
        });
      }
    }
  }
  return columns;
}

Frame ColumnField::render(const FrameRequest& request, const PixelUnits& units) const {
  Frame frame = blankFrame(request.camera);
  if (frame.pixels.empty()) {
    return frame;
  }
  std::optional<Columns> columns;
  withThreads(request.threads,
              [&] { columns = integrate(ColumnView(request), request.pixelTolerance, request.progress); });
  frame.aborted = !columns;
  if (columns) {
    frame.statistics.rays = frame.pixels.size();
    frame.statistics.pairs = columns->samples;
    const std::vector<double>& weights = rule_.sums > 1 ? columns->weights : columns->values;
    for (std::size_t i = 0; i < frame.pixels.size(); ++i) {
      frame.pixels[i] = units.pixel(columns->values[i], weights[i]);
    }
  }
  return frame;
}

}  // namespace sph
