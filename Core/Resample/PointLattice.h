#pragma once

#include "Core/Resample/Places.h"

namespace sph {

using Index = std::array<int, 3>;

/// Evenly spaced nodes along three perpendicular axes.
struct PointLattice {
  Vector origin;
  std::array<Vector, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vector spacing{1, 1, 1};
  Index counts{1, 1, 1};
  bool cellMeans = false;  ///< each node stands for the cell around it

  std::size_t size() const { return std::size_t{1} * counts[0] * counts[1] * counts[2]; }
  Vector at(double x, double y, double z) const {
    return origin + (x * spacing.x * axes[0] + y * spacing.y * axes[1] + z * spacing.z * axes[2]);
  }
  Vector at(const Index& node) const { return at(node[0], node[1], node[2]); }
  /// Of the nodes from one to another, or of all.
  Box bounds(const Index& first, const Index& last) const;
  Box bounds() const { return bounds({}, {counts[0] - 1, counts[1] - 1, counts[2] - 1}); }
};

/// A lattice's nodes in bundles that are as near to cubes as can be. Slots count the nodes, x fastest.
class LatticePlaces : public Places {
public:
  explicit LatticePlaces(const PointLattice& lattice);

  std::size_t bundles() const override { return std::size_t{1} * bundles_[0] * bundles_[1] * bundles_[2]; }
  void fill(std::size_t index, SpotBundle& bundle) const override;
  Box boundsOf(std::size_t index) const override { return boundsFrom(cornerOf(index)); }
  std::optional<Plane> plane() const override;
  const PointLattice* cells() const override { return lattice_.cellMeans ? &lattice_ : nullptr; }

  /// The nodes along each side of a bundle.
  const Index& sides() const { return sides_; }
  /// The bundle with this first node. Slots count from `firstSlot`, by `strides` along the three axes.
  void fillFrom(const Index& corner, std::size_t firstSlot, const std::array<std::size_t, 3>& strides,
                SpotBundle& bundle) const;
  Box boundsFrom(const Index& corner) const;

private:
  Index cornerOf(std::size_t index) const;

  PointLattice lattice_;
  Index sides_{1, 1, 1}, bundles_{};
  std::vector<Index> nodes_;     ///< of a bundle, in its order
  std::vector<Vector> offsets_;  ///< of those
};

}  // namespace sph
