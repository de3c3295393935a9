#pragma once

#include "Core/Analysis/Facets.h"
#include "Core/Analysis/Measurement.h"

// Each gives the `Force` of a liquid's pressure on a body, and its `Torque` about a point. The pressure is
// `Particle::value`, and the array `pressure` gives it its unit. In two dimensions both are for a unit of
// depth. Each throws Error.

namespace sph {

/// Each side of the mesh that is wet bears the pressure of a linear fit to the particles on that side, so a
/// hydrostatic one is exact and the normals do not matter. Of a closed shell only one side counts: the
/// outside, unless over twice as much of the inside is wet. It warns if the pressure is too rough for a fit.
Measurements measureForce(const LiquidStep& liquid, const UsersMesh& body, const Vector& point,
                          const std::string& pressure);

/// The force between each pair of a particle of the liquid and one of the body, as the codes sum it.
///
/// `body` has this rank's boundary particles as the data give them. One that lacks a mass or a density takes
/// its partner's volume. If no attribute `pressure` differs from 0, each takes its partner's pressure.
Measurements measureForce(const LiquidStep& liquid, const ParticleSet& body, const Vector& point,
                          const std::string& pressure);

/// The particles of a body whose attribute `array` is one of `markers`. Throws Error if no rank has any.
ParticleSet marked(const ParticleSet& body, const std::string& array, const std::vector<double>& markers,
                   const Ranks& ranks);

}  // namespace sph
