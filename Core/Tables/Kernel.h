#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace sph {

/// A polynomial that holds from the previous piece's end up to `end`.
/// Its variable is `end - u`, so a kernel's vanishing tail is evaluated without cancellation.
struct KernelPiece {
  double end = 1;
  std::vector<double> coefficients;  ///< From the constant term up.
};

/// A smoothing kernel W(u) of support radius 1 that integrates to 1 over space.
class Kernel {
public:
  static constexpr std::size_t maxPolynomials = 20000;
  static constexpr std::size_t maxTerms = 21;
  static constexpr std::size_t maxNameLength = 64;

  /// Normalises `shape`, whose ends must rise to 1. Throws `Error` if it cannot serve as a kernel.
  Kernel(std::string name, double supportFactor, std::vector<KernelPiece> shape);

  const std::string& name() const { return name_; }
  const std::vector<KernelPiece>& shape() const { return shape_; }

  /// The usual ratio of support radius to smoothing length.
  double supportFactor() const { return supportFactor_; }

  /// The factor by which W integrates to 1 in two dimensions, or in three.
  double scaleIn(int dimensions) const { return dimensions == 2 ? planeScale_ : 1; }

  /// The paper's kappa: the L2 norm of W over space.
  double norm() const { return norm_; }

  /// The paper's kappa': the L2 norm of W's slope along parallel rays, divided by sqrt(2 pi).
  double slopeNorm() const { return slopeNorm_; }

  /// The L2 norm over space of W's derivative by u squared, the variable that indexes look-up rows.
  double squaredDistanceSlopeNorm() const { return squaredDistanceSlopeNorm_; }

  double operator()(double u) const { return value(u); }

  /// W(u) for u >= 0, in any precision.
  template <typename Real>
  Real value(const Real& u) const {
    Real sum = 0;
    if (u < 1) {
      const KernelPiece& piece = pieceAt(u);
      const Real depth = piece.end - u;
      for (std::size_t power = piece.coefficients.size(); power-- > 0;) {
        sum *= depth;
        sum += piece.coefficients[power];
      }
    }
    return sum;
  }

  /// W'(u) for u >= 0, in any precision.
  template <typename Real>
  Real slope(const Real& u) const {
    Real sum = 0;
    if (u < 1) {
      const KernelPiece& piece = pieceAt(u);
      const Real depth = piece.end - u;
      for (std::size_t power = piece.coefficients.size(); --power > 0;) {
        sum *= depth;
        sum -= static_cast<double>(power) * piece.coefficients[power];
      }
    }
    return sum;
  }

private:
  template <typename Real>
  const KernelPiece& pieceAt(const Real& u) const {
    return *std::partition_point(shape_.begin(), shape_.end() - 1,
                                 [&u](const KernelPiece& piece) { return piece.end <= u; });
  }

  std::string name_;
  double supportFactor_;
  std::vector<KernelPiece> shape_;
  double planeScale_ = 1;
  double norm_ = 0;
  double slopeNorm_ = 0;
  double squaredDistanceSlopeNorm_ = 0;
};

/// Rewrites a polynomial in x as one in `origin - x`. Terms that cancel to rounding error become exactly 0.
std::vector<double> reflectPolynomial(const std::vector<double>& coefficients, double origin);

}  // namespace sph
