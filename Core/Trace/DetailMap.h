#pragma once

#include <cstdint>
#include <vector>

#include "Core/Trace/Backend.h"

namespace sph {

/// Rays are never more than this many pixels apart.
inline constexpr int widestSpacing = 4;

/// The widest spacing of rays that cannot miss anything, in each square of `widestSpacing` pixels. Small
/// particles and the edges of geometry and crops narrow it, since they can hide between rays that agree.
class DetailMap {
public:
  DetailMap(const Scene& scene, int width, int height);

  int spacingAt(int column, int row) const {
    return spacing_[std::min(row / widestSpacing, rows_ - 1) * columns_ +
                    std::min(column / widestSpacing, columns_ - 1)];
  }

private:
  void markParticles(const Scene& scene, const Band& band);
  void markEdges(const Scene& scene, int width, int height);
  void mark(const PixelRange& pixels, int spacing);

  int columns_;
  int rows_;
  std::vector<std::uint8_t> spacing_;
};

}  // namespace sph
