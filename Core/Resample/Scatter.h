#pragma once

#include <functional>

#include "Core/Resample/Places.h"

namespace sph {

/// Points anywhere, whose slots are their indices. Those that are not finite are left out.
class Scatter : public Places {
public:
  explicit Scatter(const std::vector<Vector>& points);

  std::size_t bundles() const override { return (spots_.size() + bundleSize - 1) / bundleSize; }
  void fill(std::size_t index, SpotBundle& bundle) const override;

  /// Gives each slot a new position near its old one, and keeps the order that they were sorted into.
  void move(const std::function<Vector(std::size_t)>& positionOf);

private:
  std::vector<Spot> spots_;
};

}  // namespace sph
