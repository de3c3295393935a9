#pragma once

#include <gmock/gmock.h>

#include "Core/Conventions/PreparedParticles.h"
#include "Core/Random.h"

namespace sph {

/// A view of positions, with nothing else known.
inline ParticleBlock blockAt(const std::vector<Vector>& points, unsigned id = 0) {
  ParticleBlock block;
  block.key.block = id;
  block.count = points.size();
  block.x = Numbers(&points[0].x, sizeof(Vector));
  block.y = Numbers(&points[0].y, sizeof(Vector));
  block.z = Numbers(&points[0].z, sizeof(Vector));
  return block;
}

inline std::vector<Vector> lattice(int columns, int rows, int layers, double spacing,
                                   const Vector& corner = {}) {
  std::vector<Vector> points(std::size_t{1} * columns * rows * layers);
  for (int i = 0; i < columns * rows * layers; ++i) {
    const int row = i / columns, layer = row / rows;
    points[i] = corner + spacing * Vector{1.0 * (i % columns), 1.0 * (row % rows), 1.0 * layer};
  }
  return points;
}

inline std::vector<Vector> cloud(int count, int seed = 1) {
  Random random(seed);
  std::vector<Vector> points(count);
  std::generate(points.begin(), points.end(), [&] { return random.normalVector(); });
  return points;
}

class FoundConventions : public testing::Test {
protected:
  PreparedParticles prepared(const std::vector<ParticleBlock>& blocks, const FieldChoice& field = {}) {
    const ValidParticles valid = validated(blocks, {});
    Given nothing;
    nothing.dimensions = 0;
    Findings findings;
    study(valid.particles, nothing, {}, findings);
    return {valid, findings, field, {}, Sampling::Drawn, spacings};
  }

  KeptSpacings spacings;
};

}  // namespace sph
