#pragma once

#include <vector>

#include "Core/Columns/RadialProfile.h"

namespace sph {

class Kernel;

/// Integrals of a kernel of radius 1 along parallel rays.
class ColumnTables {
public:
  static constexpr int partRows = 128, partSteps = 256;

  /// In two dimensions a column is the plane kernel itself, and the rays have to run along the plane's
  /// normal.
  explicit ColumnTables(const Kernel& kernel, int dimensions = 3);

  /// The whole integral, by a ray's distance from the centre.
  const RadialProfile& columns() const { return columns_; }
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
  /// The share of the radius within which a narrow kernel has all but 1e-4 of its mass, or else 1. Counted in
  /// such cores, all kernels are about as smooth.
  double core() const { return core_; }

private:
  static constexpr int shareSteps = 128;

  void tabulateShares();

  RadialProfile columns_;
  std::vector<float> parts_;
  std::vector<double> shares_;
  std::vector<double> moments_;  ///< of the mass below each step
  double width_ = 1, core_ = 1;
};

inline ColumnTables::Place ColumnTables::placeOf(double coordinate) {
  const double steps = coordinate <= -1  ? 0
                       : coordinate >= 1 ? shareSteps
                                         : (coordinate + 1) * shareSteps / 2;
  const int index = steps < shareSteps ? static_cast<int>(steps) : shareSteps - 1;
  return {index, steps - index};
}

}  // namespace sph
