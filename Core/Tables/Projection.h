#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "Core/Tables/Kernel.h"
#include "Core/Tables/LookupTable.h"
#include "Core/Tables/Quadrature.h"

namespace sph {

inline constexpr int maxKnotsPerSide = (maxPieces + 1) / 2;

/// The positive knots from the inside out. With one knot on each side, the second is unused.
template <typename Real>
using KnotPositions = std::array<Real, maxKnotsPerSide>;

/// The best approximation along one ray, for fixed knots.
template <typename Real>
struct Fit {
  /// For each piece that ends at a positive knot, its coefficients in the Legendre polynomials of its span.
  std::array<std::array<Real, maxOrder + 1>, maxKnotsPerSide> legendre{};
  Real squaredError = 0;  ///< Over the whole ray.
};

/// Projects a kernel's section along a ray onto the even, continuous piecewise polynomials with given knots
/// (the paper's section 3.3), in any precision.
///
/// The result is that of the paper's Gram-Schmidt process, reached in two orthogonal steps: onto each piece's
/// Legendre polynomials, and from there onto the functions without jumps. The kernel must outlive this
/// object.
template <typename Real>
class Projection {
public:
  Projection(const Kernel& kernel, int pieces, int order, Profile profile, int quadratureNodes)
      : kernel_(kernel),
        knotsPerSide_((pieces + 1) / 2),
        centralPiece_(pieces % 2 == 1),
        order_(order),
        profile_(profile),
        scale_(1 / kernel.value(Real(0))),
        rule_(gaussLegendre<Real>(quadratureNodes)),
        splits_(splitRadii(kernel)) {
    for (int degree = 1; degree <= order; ++degree) {
      recurrence_[degree] = Real(degree - 1) / degree;
    }
  }

  Fit<Real> operator()(const Real& squaredDistance, const KnotPositions<Real>& knots) const {
    Fit<Real> fit;
    std::array<Terms, maxKnotsPerSide> inverseNorms{};
    Real start = 0;
    for (int piece = 0; piece < knotsPerSide_; ++piece) {
      const bool central = centralPiece_ && piece == 0;
      const Real length = knots[piece] - start;
      const Real middle = central ? Real(0) : start + length / 2;
      const Real inverseHalfSpan = 1 / (knots[piece] - middle);
      Terms moments{};
      integrate(squaredDistance, start, knots[piece],
                [&](const Real& t, const Real& f, const Real& weighted) {
                  fit.squaredError += weighted * f;
                  addMoments((t - middle) * inverseHalfSpan, weighted, moments);
                });
      for (int degree = 0; degree <= order_; degree += central ? 2 : 1) {
        inverseNorms[piece][degree] = (2 * degree + 1) / length;
        fit.legendre[piece][degree] = moments[degree] * inverseNorms[piece][degree];
        fit.squaredError -= moments[degree] * fit.legendre[piece][degree];
      }
      start = knots[piece];
    }
    integrate(squaredDistance, start, Real(1),
              [&](const Real&, const Real& f, const Real& weighted) { fit.squaredError += weighted * f; });
    removeJumps(inverseNorms, fit);
    fit.squaredError *= 2;
    return fit;
  }

  /// What the choice of knots minimises: the squared error, raised for a fit that is fragile.
  ///
  /// A knot's coefficients act all the way to the centre, where the inner knot's cancel them. Rounding its
  /// position therefore costs in proportion to the slope that the outer piece would reach there.
  Real cost(const Real& squaredDistance, const KnotPositions<Real>& knots) const {
    using std::abs;
    constexpr int tolerableSlope = 20;
    const Fit<Real> fit = (*this)(squaredDistance, knots);
    if (knotsPerSide_ == 1) {
      return fit.squaredError;
    }
    const Real halfSpan = (knots[1] - knots[0]) / 2;
    const Real centre = 1 - knots[1] / halfSpan;
    Terms polynomials{};
    addMoments(centre, Real(1), polynomials);
    Real derivative = 0;
    Real slope = 0;
    for (int degree = 1; degree <= order_; ++degree) {
      derivative = degree * polynomials[degree - 1] + centre * derivative;
      slope += fit.legendre[1][degree] * derivative / halfSpan;
    }
    const Real excess = std::max<Real>(abs(slope) / tolerableSlope - 1, 0);
    return fit.squaredError + abs(fit.squaredError) * excess * excess;
  }

private:
  using Terms = std::array<Real, maxOrder + 1>;

  /// Where integrals are split: at a spline's breaks, or evenly if many pieces stand for a smooth curve.
  static std::vector<double> splitRadii(const Kernel& kernel) {
    constexpr std::size_t mostBreaks = 8;
    if (kernel.shape().size() > mostBreaks) {
      return {0.25, 0.5, 0.75, 1};
    }
    std::vector<double> radii;
    for (const KernelPiece& piece : kernel.shape()) {
      radii.push_back(piece.end);
    }
    return radii;
  }

  /// Calls `visit(t, f(t), weight * f(t))` at quadrature nodes from `start` to `end`, within the support.
  template <typename Visit>
  void integrate(const Real& squaredDistance, Real start, const Real& end, const Visit& visit) const {
    using std::sqrt;
    for (const double radius : splits_) {
      const Real squaredCrossing = radius * radius - squaredDistance;
      if (squaredCrossing <= start * start) {
        continue;
      }
      const Real stop = std::min<Real>(sqrt(squaredCrossing), end);
      const Real length = stop - start;
      for (const QuadratureNode<Real>& node : rule_) {
        const Real t = start + length * node.position;
        const Real r = sqrt(squaredDistance + t * t);
        const Real f = scale_ * (profile_ == Profile::Value ? kernel_.value(r) : kernel_.slope(r) / r);
        visit(t, f, length * node.weight * f);
      }
      if (stop == end) {
        return;
      }
      start = stop;
    }
  }

  void addMoments(const Real& x, const Real& weighted, Terms& moments) const {
    Real previous = 0;
    Real current = weighted;
    moments[0] += current;
    for (int degree = 1; degree <= order_; ++degree) {
      const Real product = x * current;
      previous = product + recurrence_[degree] * (product - previous);
      std::swap(previous, current);
      moments[degree] += current;
    }
  }

  /// Makes the least change that closes the jump at each knot, by one Lagrange multiplier for each.
  /// A Legendre polynomial is 1 at its piece's end, and +1 or -1 at its start.
  void removeJumps(const std::array<Terms, maxKnotsPerSide>& inverseNorms, Fit<Real>& fit) const {
    static_assert(maxKnotsPerSide == 2);
    auto& [inner, outer] = fit.legendre;
    Real innerJump = 0;
    Real outerJump = 0;
    Real innerGram = 0;
    Real outerGram = 0;
    Real mixedGram = 0;
    for (int degree = 0; degree <= order_; ++degree) {
      innerJump += inner[degree] - startSign(degree) * outer[degree];
      outerJump += outer[degree];
      innerGram += inverseNorms[0][degree] + inverseNorms[1][degree];
      outerGram += inverseNorms[1][degree];
      mixedGram -= startSign(degree) * inverseNorms[1][degree];
    }
    if (knotsPerSide_ == 1) {
      outerGram = 1;  // Keeps the system regular; the absent piece's multiplier is 0.
    }
    const Real determinant = innerGram * outerGram - mixedGram * mixedGram;
    const Real innerMultiplier = (innerJump * outerGram - outerJump * mixedGram) / determinant;
    const Real outerMultiplier = (outerJump * innerGram - innerJump * mixedGram) / determinant;
    for (int degree = 0; degree <= order_; ++degree) {
      inner[degree] -= inverseNorms[0][degree] * innerMultiplier;
      outer[degree] -= inverseNorms[1][degree] * (outerMultiplier - startSign(degree) * innerMultiplier);
    }
    fit.squaredError += innerMultiplier * innerJump + outerMultiplier * outerJump;
  }

  static int startSign(int degree) { return degree % 2 == 0 ? 1 : -1; }

  const Kernel& kernel_;
  int knotsPerSide_;
  bool centralPiece_;
  int order_;
  Profile profile_;
  Real scale_;
  std::vector<QuadratureNode<Real>> rule_;
  std::vector<double> splits_;
  Terms recurrence_{};
};

}  // namespace sph
