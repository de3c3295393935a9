#pragma once

#include <algorithm>

#include "Core/Particles/ParticleBlock.h"

// A few particles of a block tell what a filter did to all of them.

namespace sph {

inline Vector pointAt(const std::vector<Numbers>& position, std::size_t row) {
  return {position[0][row], position[1][row], position[2][row]};
}

/// Rows with finite positions. They are spread unevenly, or those of a lattice might lie on one line.
inline std::vector<std::size_t> witnessesAmong(const std::vector<Numbers>& position, std::size_t count) {
  constexpr std::size_t most = 16;
  constexpr double goldenRatio = 1.6180339887498949;
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < std::min(count, most); ++i) {
    const double share = std::fmod(static_cast<double>(i) * goldenRatio, 1);
    const std::size_t row = count <= most   ? i
                            : i + 1 == most ? count - 1
                                            : static_cast<std::size_t>(share * static_cast<double>(count));
    if (std::isfinite(length(pointAt(position, row)))) {
      rows.push_back(row);
    }
  }
  return rows;
}

/// Calls `visit(witness, row)` for each row that lies at one of `places`. Filters may round points to single
/// precision.
template <typename Visit>
void forEachRowAt(const std::vector<Vector>& places, const std::vector<Numbers>& position, std::size_t count,
                  const Visit& visit) {
  std::vector<std::pair<float, std::size_t>> byX;
  for (std::size_t i = 0; i < places.size(); ++i) {
    byX.emplace_back(static_cast<float>(places[i].x), i);
  }
  std::sort(byX.begin(), byX.end());
  for (std::size_t row = 0; row < count; ++row) {
    const auto x = static_cast<float>(position[0][row]);
    const auto same = [&](std::size_t witness, int axis) {
      return static_cast<float>(places[witness][axis]) == static_cast<float>(position[axis][row]);
    };
    for (auto next = std::lower_bound(byX.begin(), byX.end(), std::pair(x, std::size_t{0}));
         next != byX.end() && next->first == x; ++next) {
      if (same(next->second, 1) && same(next->second, 2)) {
        visit(next->second, row);
      }
    }
  }
}

/// Equal but for single precision, or both NaN.
inline bool sameNumber(double a, double b) {
  return a == b || std::abs(a - b) <= 1e-6 * std::abs(a) || (std::isnan(a) && std::isnan(b));
}

}  // namespace sph
