#include "Core/Tables/Kernel.h"

#include <cmath>
#include <utility>

#include "Core/Error.h"
#include "Core/Geometry.h"
#include "Core/Tables/Quadrature.h"

namespace sph {
namespace {

void checkName(const std::string& name) {
  const auto printable = [](char letter) { return letter >= ' ' && letter <= '~'; };
  if (name.empty() || name.size() > Kernel::maxNameLength ||
      !std::all_of(name.begin(), name.end(), printable)) {
    throw Error("a kernel's name must have 1 to " + std::to_string(Kernel::maxNameLength) +
                " printable ASCII characters");
  }
}

void checkShape(const std::vector<KernelPiece>& shape) {
  if (shape.empty() || shape.size() > Kernel::maxPolynomials) {
    throw Error("a kernel must have 1 to " + std::to_string(Kernel::maxPolynomials) + " pieces");
  }
  double start = 0;
  for (const KernelPiece& piece : shape) {
    if (!(piece.end > start)) {
      throw Error("the ends of a kernel's pieces must be positive and rise");
    }
    if (piece.coefficients.empty() || piece.coefficients.size() > Kernel::maxTerms) {
      throw Error("a kernel's piece must have 1 to " + std::to_string(Kernel::maxTerms) + " coefficients");
    }
    start = piece.end;
  }
  if (start != 1) {
    throw Error("a kernel's last piece must end at the support radius");
  }
}

/// The integral from 0 to 1, exact for u squared times the square of any piece.
template <typename Function>
double integrate(const std::vector<KernelPiece>& shape, const Function& function) {
  static const auto rule = gaussLegendre<double>(Kernel::maxTerms + 1);
  double sum = 0;
  double start = 0;
  for (const KernelPiece& piece : shape) {
    const double length = piece.end - start;
    for (const auto& node : rule) {
      sum += length * node.weight * function(start + length * node.position);
    }
    start = piece.end;
  }
  return sum;
}

double square(double x) {
  return x * x;
}

}  // namespace

Kernel::Kernel(std::string name, double supportFactor, std::vector<KernelPiece> shape)
    : name_(std::move(name)), supportFactor_(supportFactor), shape_(std::move(shape)) {
  checkName(name_);
  checkShape(shape_);
  if (!(supportFactor_ >= 0.01 && supportFactor_ <= 100)) {
    throw Error("a kernel's support radius must be 0.01 to 100 smoothing lengths");
  }

  const double volume = 4 * pi * integrate(shape_, [this](double u) { return u * u * value(u); });
  if (!std::isnormal(volume) || volume < 0) {
    throw Error("a kernel's integral over space must be positive and finite");
  }
  for (KernelPiece& piece : shape_) {
    for (double& coefficient : piece.coefficients) {
      coefficient /= volume;
    }
  }

  planeScale_ = 1 / (2 * pi * integrate(shape_, [this](double u) { return u * value(u); }));
  norm_ = std::sqrt(4 * pi * integrate(shape_, [this](double u) { return square(u * value(u)); }));
  slopeNorm_ = std::sqrt(2.0 / 3 * integrate(shape_, [this](double u) { return square(u * slope(u)); }));
  squaredDistanceSlopeNorm_ =
      std::sqrt(pi * integrate(shape_, [this](double u) { return square(slope(u)); }));
  if (!std::isfinite(value(0.0) + norm_ + slopeNorm_ + squaredDistanceSlopeNorm_)) {
    throw Error("a kernel's values and slopes must be finite");
  }
  // Look-up tables are relative to the central value.
  if (value(0.0) < 0.01 * norm_) {
    throw Error("a kernel must be clearly positive at its centre");
  }
}

std::vector<double> reflectPolynomial(const std::vector<double>& coefficients, double origin) {
  std::vector<double> shifted = coefficients;
  std::vector<double> magnitudes(coefficients.size());
  std::transform(coefficients.begin(), coefficients.end(), magnitudes.begin(),
                 [](double coefficient) { return std::abs(coefficient); });
  for (std::size_t done = 0; done < shifted.size(); ++done) {
    for (std::size_t power = shifted.size() - 1; power > done; --power) {
      shifted[power - 1] += origin * shifted[power];
      magnitudes[power - 1] += std::abs(origin) * magnitudes[power];
    }
    if (std::abs(shifted[done]) < 1e-14 * magnitudes[done]) {
      shifted[done] = 0;
    } else if (done % 2 == 1) {
      shifted[done] = -shifted[done];
    }
  }
  return shifted;
}

}  // namespace sph
