#include "Core/Columns/Stencils.h"

namespace sph {
namespace {

constexpr int side = Stencils::reach + 4;
using Quarter = std::array<std::array<double, side>, side>;

/// The deposits that give the spline through the values of each row, which is even about its first. The
/// result is transposed.
Quarter splineThroughRows(const Quarter& values) {
  const double pole = std::sqrt(3.0) - 2;
  std::array<double, 2 * side> response{std::sqrt(3.0)};
  for (std::size_t distance = 1; distance < response.size(); ++distance) {
    response[distance] = pole * response[distance - 1];
  }
  Quarter coefficients{};
  for (int row = 0; row < side; ++row) {
    for (int to = 0; to < side; ++to) {
      for (int from = 1 - side; from < side; ++from) {
        coefficients[to][row] += values[row][std::abs(from)] * response[std::abs(to - from)];
      }
    }
  }
  return coefficients;
}

}  // namespace

Stencils::Stencils(const ColumnTables& tables, const Aspect& aspect) {
  std::array<double, radii> places{};
  for (int i = 0; i < radii; ++i) {
    places[i] = placeOf(1) * std::cos(pi * (i + 0.5) / radii);  // Chebyshev's
  }
  for (int i = 0; i < radii; ++i) {
    shares[i][0] = 1;
    for (int other = 0; other < radii; ++other) {
      for (int power = radii - 1; power >= 0 && other != i; --power) {
        const double lower = power > 0 ? shares[i][power - 1] : 0;
        shares[i][power] = (lower - places[other] * shares[i][power]) / (places[i] - places[other]);
      }
    }

    const double radius =
        leastDepositRadius / tables.core() * middleRatio * (1 + places[i]) / (1 - places[i]);
    Quarter columns{};
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        const double squared = std::pow(x / aspect.across, 2) + std::pow(y / aspect.up, 2);
        columns[y][x] = RadialProfile::interpolate(tables.columns().table(), squared / (radius * radius));
      }
    }
    const Quarter sharpened = splineThroughRows(splineThroughRows(columns));
    rows[i] = std::min(reach, static_cast<int>(radius * aspect.up * tables.core() + 1)) + 1;
    double mass = 0;
    for (int y = 0; y < rows[i]; ++y) {
      for (int x = 0; x <= reach; ++x) {
        mass += sharpened[y][x] * (x > 0 ? 2 : 1) * (y > 0 ? 2 : 1);
      }
    }
    for (int y = 0; y < rows[i]; ++y) {
      for (int x = 0; x <= reach; ++x) {
        weights[i][y][x] = sharpened[y][x] / mass;
      }
    }
  }
}

}  // namespace sph
