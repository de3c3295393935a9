#pragma once

#include <array>
#include <optional>
#include <vector>

namespace sph {

class Kernel;

/// Integrals of a kernel of radius 1 along parallel rays.
class ColumnTables {
public:
  static constexpr int columnSteps = 4096;
  static constexpr int partRows = 128, partSteps = 256;

  explicit ColumnTables(const Kernel& kernel);

  /// The whole integral, by a ray's squared distance from the centre in `columnSteps`. Two zeros end it.
  const float* columns() const { return columns_.data(); }
  /// The same as cubics in the distance, whose coefficients fit vector registers. They give the fourth root,
  /// which keeps the faint rim accurate and positive. Empty if they cannot follow the kernel.
  static constexpr int fitPieces = 8;
  using Fit = std::array<std::array<float, fitPieces>, 4>;  ///< by the power of the place within a piece
  const std::optional<Fit>& fit() const { return fit_; }
  /// The share of a column between its middle and a place on its half chord. Each row serves a step of the
  /// squared distance, and has `partSteps` + 2 places.
  const float* parts() const { return parts_.data(); }

  /// A coordinate, as `shareBelow` takes it.
  struct Place {
    int index;
    double rest;
  };
  static Place placeOf(double coordinate);
  /// The share of the mass that lies below both coordinates.
  double shareBelow(const Place& x, const Place& y) const {
    const double* lower = &shares_[y.index * (shareSteps + 1) + x.index];
    const double* upper = lower + shareSteps + 1;
    const double low = lower[0] + x.rest * (lower[1] - lower[0]);
    return low + y.rest * (upper[0] + x.rest * (upper[1] - upper[0]) - low);
  }

  /// The mean coordinate of the mass between two others.
  double centreBetween(const Place& low, const Place& high) const;

  /// The radius of the cubic spline that is as wide as this kernel, and at most 1.
  double width() const { return width_; }

private:
  static constexpr int shareSteps = 128;

  double columnAt(double squaredDistance) const;
  void fitCubics();
  void tabulateShares();

  std::vector<float> columns_;
  std::optional<Fit> fit_;
  std::vector<float> parts_;
  std::vector<double> shares_;
  std::vector<double> moments_;  ///< of the mass below each step
  double width_ = 1;
};

inline ColumnTables::Place ColumnTables::placeOf(double coordinate) {
  const double steps = coordinate <= -1  ? 0
                       : coordinate >= 1 ? shareSteps
                                         : (coordinate + 1) * shareSteps / 2;
  const int index = steps < shareSteps ? static_cast<int>(steps) : shareSteps - 1;
  return {index, steps - index};
}

}  // namespace sph
