#include "Core/Tables/BuiltInKernels.h"

#include <array>
#include <cmath>
#include <numeric>

#include "Core/Error.h"
#include "Core/Text.h"

namespace sph {
namespace {

struct TruncatedPower {
  double end;
  double weight;
};

/// The sum of weight * max(end - u, 0)^degree, for terms with rising ends.
std::vector<KernelPiece> spline(int degree, const std::vector<TruncatedPower>& terms) {
  std::vector<KernelPiece> shape;
  for (auto own = terms.begin(); own != terms.end(); ++own) {
    KernelPiece piece{own->end, std::vector<double>(degree + 1)};
    for (auto term = own; term != terms.end(); ++term) {
      double binomial = 1;
      for (int power = 0; power <= degree; ++power) {
        piece.coefficients[power] += term->weight * binomial * std::pow(term->end - own->end, degree - power);
        binomial = binomial * (degree - power) / (power + 1);
      }
    }
    shape.push_back(piece);
  }
  return shape;
}

/// (1 - u)^power times a polynomial in u.
std::vector<KernelPiece> wendland(int power, const std::vector<double>& factor) {
  std::vector<double> coefficients = reflectPolynomial(factor, 1);
  coefficients.insert(coefficients.begin(), power, 0.0);
  return {{1, coefficients}};
}

/// exp(-9 u^2) as Taylor polynomials, which match it to rounding error.
std::vector<KernelPiece> gaussian() {
  constexpr int count = 32;
  constexpr int degree = 12;
  std::vector<KernelPiece> shape;
  for (int index = 1; index <= count; ++index) {
    const double end = static_cast<double>(index) / count;
    const double value = std::exp(-9 * end * end);
    std::vector<double> terms{value, 18 * end * value};
    for (int power = 2; power <= degree; ++power) {
      terms.push_back(18 * (end * terms[power - 1] - terms[power - 2]) / power);
    }
    shape.push_back({end, terms});
  }
  return shape;
}

/// sinc(pi u)^power as Taylor polynomials, which match it to rounding error.
std::vector<KernelPiece> sinc(int power) {
  constexpr int count = 32;
  constexpr int terms = 17;
  std::vector<KernelPiece> shape;
  for (int index = 1; index <= count; ++index) {
    const double end = static_cast<double>(index) / count;
    // The sine is taken from u = 1, where it has to vanish exactly.
    const double sine = std::sin(M_PI * (1 - end)), cosine = std::cos(M_PI * (1 - end));
    const std::array derivatives{sine, cosine, -sine, -cosine};
    std::vector<double> base;
    for (double factor = 1 / M_PI; base.size() < terms; factor *= M_PI / static_cast<double>(base.size())) {
      base.push_back((factor * derivatives[base.size() % 4] + (base.empty() ? 0 : base.back())) / end);
    }
    std::vector<double> product = base;
    for (int round = 1; round < power; ++round) {
      for (int term = terms; term-- > 0;) {
        product[term] =
            std::inner_product(product.begin(), product.begin() + term + 1, base.rend() - term - 1, 0.0);
      }
    }
    shape.push_back({end, product});
  }
  return shape;
}

/// SPH-EXA's blend: nine parts of the normalised fourth power, and one of the ninth.
std::vector<KernelPiece> blendedSinc() {
  std::vector<KernelPiece> shape = sinc(4);
  const std::vector<KernelPiece> ninth = sinc(9);
  const double weight = Kernel("Ninth", 2, ninth)(0) / Kernel("Fourth", 2, shape)(0) / 9;
  for (std::size_t piece = 0; piece < shape.size(); ++piece) {
    for (std::size_t term = 0; term < shape[piece].coefficients.size(); ++term) {
      shape[piece].coefficients[term] += weight * ninth[piece].coefficients[term];
    }
  }
  return shape;
}

const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> all{
      {"Cubic Spline", 2, spline(3, {{0.5, -4}, {1, 1}})},
      {"Quartic Spline", 2.5, spline(4, {{0.2, 10}, {0.6, -5}, {1, 1}})},
      {"Quintic Spline", 3, spline(5, {{1.0 / 3, 15}, {2.0 / 3, -6}, {1, 1}})},
      {"Wendland C2", 2, wendland(4, {1, 4})},
      {"Wendland C4", 2, wendland(6, {3, 18, 35})},
      {"Wendland C6", 2, wendland(8, {1, 8, 25, 32})},
      {"Gaussian", 3, gaussian()},
      {"Sinc 5", 2, sinc(5)},
      {"Sinc 6", 2, sinc(6)},
      {"Sinc 4+9", 2, blendedSinc()}};
  return all;
}

}  // namespace

std::vector<std::string> builtInKernelNames() {
  std::vector<std::string> names;
  for (const Kernel& kernel : kernels()) {
    names.push_back(kernel.name());
  }
  return names;
}

const Kernel& builtInKernel(const std::string& name) {
  for (const Kernel& kernel : kernels()) {
    if (kernel.name() == name) {
      return kernel;
    }
  }
  throw Error("there is no built-in kernel \"" + name + "\". Choose one of \"" +
              joined(builtInKernelNames(), "\", \"") + "\".");
}

}  // namespace sph
