#pragma once

#include <bitset>

#include "Core/Analysis/Summing.h"
#include "Core/Resample/PointLattice.h"

namespace sph {

/// Tells which nodes of a lattice lie in a liquid: those where the sum of (m / density) W reaches a level.
/// It lists only the bundles near particles, and keeps a bit for each node only of those that the surface
/// crosses.
class LiquidMask {
public:
  static constexpr std::size_t maxBundles = 1 << 21;

  /// The lattice's outermost nodes lie beyond the field. All ranks make it together, and get the same.
  /// Throws Error for more than `maxBundles`.
  LiquidMask(const PointLattice& lattice, double level, const Summing& summing);

  const PointLattice& lattice() const { return lattice_; }
  /// The nodes along each side of a bundle. They are counted with x fastest.
  const Index& sides() const { return places_.sides(); }
  /// The greatest sum at any node.
  double greatest() const { return greatest_; }

  /// Every cell with a corner in the liquid has its first corner in one of them.
  std::size_t bundles() const { return corners_.size(); }
  const Index& cornerOf(std::size_t bundle) const { return corners_[bundle]; }
  /// The bundle with this first node, or `bundles()`, which is dry.
  std::size_t find(const Index& corner) const;

  enum class Kind : char { Dry, Wet, Mixed };
  Kind kindOf(std::size_t bundle) const { return kinds_[bundle]; }
  bool isWet(std::size_t bundle, int node) const {
    return kinds_[bundle] == Kind::Mixed ? (*bits_[bundle])[node] : kinds_[bundle] == Kind::Wet;
  }

private:
  void listBundles(const Summing& summing);

  PointLattice lattice_;
  LatticePlaces places_;
  std::vector<Index> corners_;  ///< ascending
  std::vector<Kind> kinds_;
  std::vector<std::unique_ptr<std::bitset<bundleSize>>> bits_;
  double greatest_ = 0;
};

}  // namespace sph
