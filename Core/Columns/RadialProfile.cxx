#include "Core/Columns/RadialProfile.h"

#include <Eigen/Cholesky>

#include "Core/Geometry.h"

namespace sph {

RadialProfile::RadialProfile(const std::function<double(double)>& function, FitForm form,
                             double peakTolerance, double massTolerance)
    : table_(steps + 2) {
  for (int entry = 0; entry < steps; ++entry) {
    table_[entry] = static_cast<float>(function(static_cast<double>(entry) / steps));
  }
  constexpr int points = 64;
  const double exponent = 1 << form.squarings;
  Fit fit(form.degree + 1);
  double worst = 0, excess = 0;
  for (int piece = 0; piece < fitPieces; ++piece) {
    Eigen::MatrixXd powers(points, form.degree + 1);
    Eigen::ArrayXd distances(points), wanted(points);
    for (int point = 0; point < points; ++point) {
      const double x = (point + 0.5) / points;
      for (int power = 0; power <= form.degree; ++power) {
        powers(point, power) = std::pow(x, power);
      }
      distances[point] = (piece + x) / fitPieces;
      wanted[point] = function(distances[point] * distances[point]);
    }
    const Eigen::VectorXd roots = wanted.abs().pow(1 / exponent);
    const Eigen::VectorXd terms =
        powers.transpose().lazyProduct(powers).ldlt().solve(powers.transpose() * roots);
    const Eigen::ArrayXd errors = (powers * terms).array().pow(exponent) - wanted;
    worst = std::max(worst, errors.abs().maxCoeff());
    excess += 2 * pi * (errors * distances).mean() / fitPieces;
    for (int power = 0; power <= form.degree; ++power) {
      fit[power][piece] = static_cast<float>(terms[power]);
    }
  }
  if (worst < peakTolerance * table_[0] && std::abs(excess) < massTolerance) {
    fit_ = fit;
  }
}

double RadialProfile::interpolate(const float* table, double squaredDistance) {
  const double place = std::min(squaredDistance, 1.0) * steps;
  const int entry = static_cast<int>(place);
  return table[entry] + (place - entry) * (table[entry + 1] - table[entry]);
}

}  // namespace sph
