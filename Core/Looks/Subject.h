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

/// What the faces of a periodic box do to the picture of a run, unless the field is wrapped around them.
enum class Seams {
  None,
  Ragged,  ///< supports reach beyond them
  Cutting  ///< they part the bulk, as they do a halo on the edge
};

/// What is known of particles beside a sample of them.
struct Circumstances {
  std::optional<Vector> normal;  ///< of a two-dimensional run
  std::optional<Box> periodicBox;
  bool isPeriodic = false;  ///< whether the file says that the run wraps around that box
  bool repeats = false;     ///< whether the field is drawn beyond that box
  bool hasOnlyMasses = false;
  bool isAstronomical = false;  ///< by its code or its units
  double weight = 1;            ///< the usual sum of (m / density) W, as a least weight is compared with it
};

/// What there is to see, and from where.
struct Subject {
  Matter matter = Matter::Gas;
  bool flat = false;
  bool evenDensity = false;
  bool endsAtHalfWeight = false;  ///< as a liquid does at its surface
  Seams seams = Seams::None;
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

/// Whether most values, such as densities, are alike, and the rest far lower.
bool isAmidDebris(const std::vector<double>& values);

Subject subjectOf(Particles sample, const Circumstances& circumstances);

}  // namespace sph
