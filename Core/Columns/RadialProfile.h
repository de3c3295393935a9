#pragma once

#include <array>
#include <functional>
#include <vector>

namespace sph {

/// The polynomials of a fit give a root of the function, which keeps its faint rim accurate and positive.
struct FitForm {
  int degree;
  int squarings;  ///< that lead from the root to the function
};
inline constexpr FitForm formOfColumns{3, 2}, formOfKernels{4, 1};

/// A function of the distance from a particle, in support radii, in the forms that the vector code reads:
/// a kernel, its slope or its column.
class RadialProfile {
public:
  static constexpr int steps = 4096;
  static constexpr int fitPieces = 8;
  using Fit = std::vector<std::array<float, fitPieces>>;  ///< by the power of the place within a piece

  /// `function` takes the squared distance. A fit is kept if it errs by less than `peakTolerance` times the
  /// central value, and its integral over the plane by less than `massTolerance`.
  RadialProfile(const std::function<double(double)>& function, FitForm form, double peakTolerance,
                double massTolerance);

  /// The values, by the squared distance in `steps`. Two zeros end it.
  const float* table() const { return table_.data(); }
  /// The same as polynomials in the distance, whose coefficients fit vector registers. Empty if they cannot
  /// follow the function.
  const Fit& fit() const { return fit_; }

  static double interpolate(const float* table, double squaredDistance);

private:
  std::vector<float> table_;
  Fit fit_;
};

}  // namespace sph
