#include "Core/Columns/ColumnTables.h"

#include "Core/Geometry.h"
#include "Core/Parallel.h"
#include "Core/Tables/Kernel.h"

namespace sph {
namespace {

/// Calls `add` with the integral over each of `steps` equal parts of a half chord.
template <typename Add>
void alongHalfChord(const Kernel& kernel, double squaredDistance, int steps, const Add& add) {
  const double step = std::sqrt(1 - squaredDistance) / steps;
  for (int i = 0; i < steps; ++i) {
    const double depth = (i + 0.5) * step;
    add(step * kernel(std::sqrt(squaredDistance + depth * depth)));
  }
}

constexpr int columnSteps = RadialProfile::steps;

/// The integral over the plane of a table by the squared distance, and that of the table times that distance.
std::pair<double, double> massAndMoment(const float* table) {
  double mass = 0, moment = 0;
  for (int entry = 0; entry < columnSteps; ++entry) {
    const double ring = pi / columnSteps * (table[entry] + table[entry + 1]) / 2;
    mass += ring;
    moment += ring * (entry + 0.5) / columnSteps;
  }
  return {mass, moment};
}

RadialProfile columnsOf(const Kernel& kernel, int dimensions) {
  std::vector<float> columns(columnSteps + 2);
  parallelFor(columnSteps, [&](std::size_t entry) {
    const double squaredDistance = static_cast<double>(entry) / columnSteps;
    double half = 0;
    alongHalfChord(kernel, squaredDistance, 48, [&](double part) { half += part; });
    columns[entry] = static_cast<float>(dimensions == 2 ? kernel(std::sqrt(squaredDistance)) : 2 * half);
  });
  const double mass = massAndMoment(columns.data()).first;
  for (float& column : columns) {
    column = static_cast<float>(column / mass);
  }
  return {[&](double squared) { return RadialProfile::interpolate(columns.data(), squared); }, formOfColumns,
          2e-4, 2e-6};
}

}  // namespace

ColumnTables::ColumnTables(const Kernel& kernel, int dimensions)
    : columns_(columnsOf(kernel, dimensions)), parts_(std::size_t{partRows} * (partSteps + 2)) {
  parallelFor(partRows, [&](std::size_t row) {
    std::vector<double> sums{0};
    alongHalfChord(kernel, (static_cast<double>(row) + 0.5) / partRows, partSteps,
                   [&](double part) { sums.push_back(sums.back() + part); });
    sums.push_back(sums.back());
    std::transform(sums.begin(), sums.end(), &parts_[row * (partSteps + 2)],
                   [half = sums.back()](double sum) { return half != 0 ? 0.5 * sum / half : 0; });
  });

  const auto [mass, moment] = massAndMoment(columns_.table());
  constexpr double splineMoment = 0.15;
  width_ = std::sqrt(std::clamp(moment / mass / splineMoment, 0.01, 1.0));
  tabulateShares();

  // Wendland's C2 is the narrowest kernel that needs its whole radius.
  const double core = std::min(1.0, width_ / 0.93);
  core_ = 4 * shareBelow(placeOf(-core), placeOf(1)) < 1e-4 ? core : 1;
}

void ColumnTables::tabulateShares() {
  constexpr std::size_t side = shareSteps + 1;
  const auto squared = [](std::size_t step) {
    const double coordinate = (2 * static_cast<double>(step) - 1) / shareSteps - 1;
    return coordinate * coordinate;
  };
  shares_.resize(side * side);
  for (std::size_t y = 1; y < side; ++y) {
    double row = 0;
    for (std::size_t x = 1; x < side; ++x) {
      row += RadialProfile::interpolate(columns_.table(), squared(x) + squared(y));
      shares_[y * side + x] = shares_[(y - 1) * side + x] + row;
    }
  }
  const double whole = shares_.back();
  for (double& share : shares_) {
    share /= whole;
  }
  const double* below = &shares_[shareSteps * side];
  moments_.resize(side);
  for (int step = 0; step < shareSteps; ++step) {
    moments_[step + 1] =
        moments_[step] + (below[step + 1] - below[step]) * ((2 * step + 1.0) / shareSteps - 1);
  }
}

double ColumnTables::centreBetween(const Place& low, const Place& high) const {
  const auto moment = [this](const Place& place) {
    return moments_[place.index] + place.rest * (moments_[place.index + 1] - moments_[place.index]);
  };
  const double mass = shareBelow(placeOf(1), high) - shareBelow(placeOf(1), low);
  return mass > 1e-12 ? (moment(high) - moment(low)) / mass : 0;
}

}  // namespace sph
