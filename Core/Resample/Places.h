#pragma once

#include <optional>
#include <vector>

#include "Core/Resample/Plane.h"

namespace sph {

inline constexpr int brickSize = 4096;

/// A point at which the field is wanted, and where its result goes.
struct Spot {
  Vector position;
  std::size_t slot;
};

/// Up to `brickSize` spots, in an order in which each 16, each 32 and so on lie close together.
using SpotBrick = std::vector<Spot>;

/// The points at which a `Sampler` sums the field, brick by brick. Threads may read them at once.
class Places {
public:
  virtual ~Places() = default;

  virtual std::size_t bricks() const = 0;
  /// Replaces the contents of `brick`.
  virtual void fill(std::size_t index, SpotBrick& brick) const = 0;
  /// A box around a brick's spots.
  virtual Box boundsOf(std::size_t index) const {
    SpotBrick brick;
    fill(index, brick);
    Box bounds;
    for (const Spot& spot : brick) {
      bounds.include(spot.position);
    }
    return bounds;
  }
  /// The one that holds all spots, if that is known.
  virtual std::optional<Plane> plane() const { return std::nullopt; }
};

}  // namespace sph
