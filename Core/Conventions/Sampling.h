#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

/// Up to `count` particles that `accept` takes (all, if it is empty), as if drawn at random.
/// Neither the choice nor its order depends on the order of `particles`, on how the ranks share them, on
/// their values, or on the origin and unit of their positions.
Particles sampleOf(const ParticleSet& particles, std::size_t count, const Ranks& ranks,
                   const std::function<bool(const Particle&)>& accept = {});

/// The first of a sample are a sample too.
Particles firstOf(Particles sample, std::size_t count);

/// Of the centres of the particles of all ranks.
Box boundsOf(const ParticleSet& particles, const Ranks& ranks);
/// 0 for an empty box.
double diagonalOf(const Box& box);

std::vector<double> valuesOf(const Particles& particles, double Particle::*member);
/// Those that are finite and above 0.
std::vector<double> positive(std::vector<double> values);

/// The nearest power of ten, if a rough measurement is compatible with that, and else the measurement.
double roundedToDecade(double measurement);

/// The value that `share` of `values` lie below, or 0 if there are none.
double quantile(std::vector<double> values, double share);

}  // namespace sph
