#pragma once

#include <optional>
#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Looks/Framing.h"

namespace sph {

enum class Matter {
  Gas,
  Liquid,
  Body,          ///< gas or rock of so little contrast that its outside hides all
  Collisionless  ///< particles with nothing but masses
};

/// What is known of particles beside a sample of them.
struct Circumstances {
  std::optional<Vector> normal;  ///< of a two-dimensional run
  bool hasPeriodicBox = false;
  bool hasOnlyMasses = false;
};

/// What there is to see, and from where.
struct Subject {
  Matter matter = Matter::Gas;
  bool flat = false;
  bool evenDensity = false;
  Vector centre;
  Pose facing;               ///< towards its broadest side, and upright for a liquid
  Pose oblique;              ///< which shows its depth too
  std::vector<Vector> bulk;  ///< positions, without strays and without a thin halo; empty if there are none
  double margin = 0;         ///< the usual support radius among them

  Box box() const;

  /// As plain numbers, which ParaView can fetch from a server.
  std::vector<double> packed() const;
  static Subject unpacked(const std::vector<double>& numbers);
};

Subject subjectOf(const Particles& sample, const Circumstances& circumstances);

}  // namespace sph
