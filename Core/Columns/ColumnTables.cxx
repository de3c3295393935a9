#include "Core/Columns/ColumnTables.h"

#include <Eigen/Cholesky>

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

}  // namespace

ColumnTables::ColumnTables(const Kernel& kernel)
    : columns_(columnSteps + 2), parts_(std::size_t{partRows} * (partSteps + 2)) {
  parallelFor(columnSteps, [&](std::size_t entry) {
    double half = 0;
    alongHalfChord(kernel, static_cast<double>(entry) / columnSteps, 48, [&](double part) { half += part; });
    columns_[entry] = static_cast<float>(2 * half);
  });
  parallelFor(partRows, [&](std::size_t row) {
    std::vector<double> sums{0};
    alongHalfChord(kernel, (static_cast<double>(row) + 0.5) / partRows, partSteps,
                   [&](double part) { sums.push_back(sums.back() + part); });
    sums.push_back(sums.back());
    std::transform(sums.begin(), sums.end(), &parts_[row * (partSteps + 2)],
                   [half = sums.back()](double sum) { return half != 0 ? 0.5 * sum / half : 0; });
  });

  double mass = 0, moment = 0;
  for (int entry = 0; entry < columnSteps; ++entry) {
    const double ring = pi / columnSteps * (columns_[entry] + columns_[entry + 1]) / 2;
    mass += ring;
    moment += ring * (entry + 0.5) / columnSteps;
  }
  for (float& column : columns_) {
    column = static_cast<float>(column / mass);
  }
  constexpr double splineMoment = 0.15;
  width_ = std::sqrt(std::clamp(moment / mass / splineMoment, 0.01, 1.0));
  fitCubics();
  tabulateShares();
}

double ColumnTables::columnAt(double squaredDistance) const {
  const double place = std::min(squaredDistance, 1.0) * columnSteps;
  const int entry = static_cast<int>(place);
  return columns_[entry] + (place - entry) * (columns_[entry + 1] - columns_[entry]);
}

void ColumnTables::fitCubics() {
  constexpr int points = 64;
  constexpr double tolerance = 2e-4;  // of the peak
  Fit fit{};
  double worst = 0, excess = 0;
  for (int piece = 0; piece < fitPieces; ++piece) {
    Eigen::Matrix<double, points, 4> powers;
    Eigen::Array<double, points, 1> distances, wanted;
    for (int point = 0; point < points; ++point) {
      const double x = (point + 0.5) / points;
      powers.row(point) << 1, x, x * x, x * x * x;
      distances[point] = (piece + x) / fitPieces;
      wanted[point] = columnAt(distances[point] * distances[point]);
    }
    const Eigen::Vector4d cubic =
        (powers.transpose() * powers).ldlt().solve(powers.transpose() * wanted.abs().pow(0.25).matrix());
    const Eigen::Array<double, points, 1> errors = (powers * cubic).array().pow(4) - wanted;
    worst = std::max(worst, errors.abs().maxCoeff());
    excess += 2 * pi * (errors * distances).mean() / fitPieces;
    for (int power = 0; power < 4; ++power) {
      fit[power][piece] = static_cast<float>(cubic[power]);
    }
  }
  if (worst < tolerance * columns_[0] && std::abs(excess) < 2e-6) {
    fit_ = fit;
  }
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
      row += columnAt(squared(x) + squared(y));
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
