#pragma once

#include "Core/Field/FieldSettings.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Resample/PointLattice.h"

namespace sph {

/// The settings of SPH Grid.
struct GridRequest {
  std::optional<Box> bounds;  ///< of the points
  Index resolution{};
  bool cellMeans = false;
};

/// The points of a grid. Without bounds they span the periodic box, which cell means fill with their cells
/// instead, or else `supports`, which is only called then. `dataPlane` is that of a two-dimensional run.
/// Throws Error.
PointLattice gridLattice(const GridRequest& request, const std::optional<Box>& periodicBox,
                         const std::optional<Plane>& dataPlane, const std::function<Box()>& supports);

/// `supports`, widened by as much as gives the box of the `centres` those `proportions`. All 0 leaves it.
Box widened(Box supports, const Box& centres, const Vector& proportions);

/// Tells how much mass a grid of samples gets wrong, since particles lie between its points.
class SampledMass {
public:
  SampledMass(const PointLattice& lattice, const FieldSettings& settings,
              const std::optional<Plane>& dataPlane);

  void add(const ParticleSet& piece);
  /// Empty unless that is much. All ranks call it together.
  std::string warning(const Ranks& ranks) const;

private:
  /// What the grid makes of a particle of mass 1.
  double sampled(const Vector& position, double radius) const;

  PointLattice lattice_;
  std::shared_ptr<const KernelTable> table_;
  std::optional<Box> periodicBox_;
  int normal_ = -1;  ///< the axis across a two-dimensional run
  Box cells_;        ///< empty for a grid that has no volume
  double mass_ = 0, excess_ = 0;
};

}  // namespace sph
