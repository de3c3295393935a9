#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <utility>

#include "Core/Columns/FittedShares.h"

namespace sph {

/// The products are the leading eigenvectors of the shares in a quarter of the disc.
FittedShares::FittedShares(const ColumnTables& tables) : core(tables.core()) {
  constexpr int cells = 16;
  // Of the greatest share. Real cells are at least four times as wide, and err much less.
  constexpr double tolerance = 0.01;
  const auto below = [&](int x, int y) {
    return tables.shareBelow(ColumnTables::placeOf(core * x / cells),
                             ColumnTables::placeOf(core * y / cells));
  };
  Eigen::MatrixXd shares(cells, cells), rises(cells, terms);
  for (int x = 0; x < cells; ++x) {
    for (int y = 0; y < cells; ++y) {
      shares(x, y) = below(x + 1, y + 1) - below(x, y + 1) - below(x + 1, y) + below(x, y);
    }
    for (int term = 0; term < terms; ++term) {
      rises(x, term) = std::pow((x + 1.0) / cells, 2 * term + 1) - std::pow(1.0 * x / cells, 2 * term + 1);
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(shares);
  const Eigen::HouseholderQR<Eigen::MatrixXd> fit(rises);
  Eigen::VectorXd unused = solver.eigenvalues();
  Eigen::MatrixXd errors = shares;
  double mass = 0;
  for (int product = 0; product < products; ++product) {
    Eigen::Index leading = 0;
    unused.cwiseAbs().maxCoeff(&leading);
    factors[product] = std::exchange(unused[leading], 0);
    const Eigen::VectorXd polynomial = fit.solve(solver.eigenvectors().col(leading));
    const Eigen::VectorXd fitted = rises * polynomial;
    errors -= factors[product] * fitted * fitted.transpose();
    mass += factors[product] * std::pow(2 * polynomial.sum(), 2);
    std::copy_n(polynomial.data(), terms, polynomials[product].begin());
  }
  for (double& factor : factors) {
    factor /= mass;
  }
  fits = errors.cwiseAbs().maxCoeff() < tolerance * shares.maxCoeff();
}

}  // namespace sph
