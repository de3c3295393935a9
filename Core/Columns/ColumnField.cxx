#include "Core/Columns/ColumnField.h"

#include <cstring>

#include "Core/Columns/Tile.h"
#include "Core/Exponent.h"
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

ColumnField::ColumnField(Particles particles, const FieldSettings& settings, int dimensions)
    : particles_(std::move(particles)),
      tables_(settings.table->kernel(), dimensions),
      periodicBox_(settings.periodicBox),
      rule_{settings.weighting == Weighting::Mass} {
  enum { Radius, InverseRadius, Value, Weight, Positive, Negative, Zero, Count };
  const auto greatestIn = [&](Part part) {
    std::array<double, Count> most{};
    for (std::size_t i = part.first; i < part.last; ++i) {
      const auto [value, weight] = rule_.amountsOf(particles_[i]);
      most[Radius] = std::max(most[Radius], particles_[i].radius);
      most[InverseRadius] = std::max(most[InverseRadius], 1 / particles_[i].radius);
      most[Value] = std::max(most[Value], std::abs(value));
      most[Weight] = std::max(most[Weight], std::abs(weight));
      most[value > 0 ? Positive : value < 0 ? Negative : Zero] = 1;
    }
    return most;
  };
  std::vector<double> greatest(Count);
  for (const auto& most : mapParts(particles_.size(), greatestIn)) {
    std::transform(most.begin(), most.end(), greatest.begin(), greatest.begin(),
                   [](double a, double b) { return std::max(a, b); });
  }
  settings.ranks.reduce(greatest, Reduction::Greatest);
  rule_.sums = rule_.averages || greatest[Negative] + greatest[Zero] > 0 ? 2 : 1;
  rule_.changesSign = greatest[Positive] * greatest[Negative] > 0;
  rule_.nodesPerRadius =
      nodesPerRadiusFor(settings.ranks.reduced(static_cast<double>(particles_.size()), Reduction::Sum));
  for (const int sum : {0, 1}) {
    // The strongest values lie high in a float's range, which leaves room for the rest below an outlier.
    const double share = sum == 0 ? 0x1p-60 : 1;
    units_[sum] = powerOfTwoNear(share * greatest[Value + sum] * greatest[InverseRadius] / greatest[Radius]);
  }
  if (periodicBox_) {
    addPeriodicImages(particles_, *periodicBox_);
  }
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

Frame ColumnField::render(const FrameRequest& request) const {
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
      frame.pixels[i] = {static_cast<float>(columns->values[i] / units_[0]),
                         rule_.averages ? static_cast<float>(weights[i] / units_[1]) : 0,
                         weights[i] != 0 ? 1.0F : 0, 0};
    }
  }
  return frame;
}

}  // namespace sph
