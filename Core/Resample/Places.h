#pragma once

#include <optional>
#include <vector>

#include "Core/Resample/Plane.h"

namespace sph {

struct PointLattice;

inline constexpr int bundleSize = 4096;

/// A point at which the field is wanted, and where its result goes.
struct Spot {
  Vector position;
  std::size_t slot;
};

/// Up to `bundleSize` spots, in an order in which each 16, each 32 and so on lie close together.
using SpotBundle = std::vector<Spot>;

/// The points at which a `Sampler` sums the field, bundle by bundle. Threads may read them at once.
class Places {
public:
  virtual ~Places() = default;

  virtual std::size_t bundles() const = 0;
  /// Replaces the contents of `bundle`.
  virtual void fill(std::size_t index, SpotBundle& bundle) const = 0;
  /// A box around a bundle's spots.
  virtual Box boundsOf(std::size_t index) const {
    SpotBundle bundle;
    fill(index, bundle);
    Box bounds;
    for (const Spot& spot : bundle) {
      bounds.include(spot.position);
    }
    return bounds;
  }
  Box bounds() const {
    Box all;
    for (std::size_t index = 0; index < bundles(); ++index) {
      all.include(boundsOf(index));
    }
    return all;
  }
  /// The one that holds all spots, if that is known.
  virtual std::optional<Plane> plane() const { return std::nullopt; }
  /// The lattice whose cells the spots stand for, if means over those are wanted.
  virtual const PointLattice* cells() const { return nullptr; }
};

}  // namespace sph
