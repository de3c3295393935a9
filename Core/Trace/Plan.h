#pragma once

#include <vector>

#include "Core/Trace/Backend.h"
#include "Core/Trace/Lattice.h"

namespace sph {

/// One band in one window. Slabs share no state, so a particle on the border of two is in both.
struct Slab {
  double start = 0;  ///< in base cells from the camera
  double cell = 1;   ///< in base cells
  int band = 0;
  Lattice lattice;

  double end() const { return start + windowCells * cell; }
};

/// The rays in one square of a slab's lattice that particles may reach, and the clusters of those.
struct Brick {
  int slab = 0;
  PixelRange rays;
  std::vector<int> clusters;
  bool visible = false;  ///< the classifier does not hide all its clusters
};

/// What has to be summed for some pixels.
struct Plan {
  Plan(const Scene& scene, const PixelRange& pixels);

  std::vector<Slab> slabs;    ///< front to back, with each window before the finer ones inside it
  std::vector<Brick> bricks;  ///< by slab, row and column
};

}  // namespace sph
