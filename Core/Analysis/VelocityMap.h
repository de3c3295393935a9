#pragma once

#include "Core/Analysis/ColumnMap.h"

namespace sph {

enum class MapQuantity {
  Field,
  LineOfSightVelocity,  ///< positive away from one who sees the map's rows run right and its columns up
  VelocityDispersion    ///< the standard deviation of that within a cell, without the thermal motion
};

/// Throws Error for a name that the setting does not have.
MapQuantity mapQuantityNamed(const std::string& name);

/// As `mapColumns`. For the velocities, the particles' first attribute is their velocity, and the request is
/// weighted. A dispersion reads the particles for two maps.
ColumnMap mapQuantity(MapQuantity quantity, const ParticleStream& particles, const FieldSettings& settings,
                      const ColumnMapRequest& request);

}  // namespace sph
