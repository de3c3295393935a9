#pragma once

#include "Testing/Support/Scenes.h"

// Columns by their definition, for the cubic spline. It shares no code with the product.

namespace sph::test {

struct DirectColumn {
  double value = 0, weight = 0;
};

/// The mean over `side` by `side` rays of a pixel. They end at `farthest` along the view's axis. The actor
/// is stretched by `scale`, and lengths are those of the data.
DirectColumn directColumn(const Stage& stage, int column, int row, int side, double farthest = infinity,
                          const Vector& scale = {1, 1, 1});

}  // namespace sph::test
