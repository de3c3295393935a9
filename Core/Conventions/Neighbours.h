#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

struct Neighbour {
  double distance = 0;
  double mass = 1;
};

/// The squared distances from a particle to itself and its 32 nearest neighbours, ascending. Those that are
/// lacking are infinite.
struct Nearest {
  std::array<double, 33> squaredDistances;

  /// Takes in what was found among other particles.
  void merge(const Nearest& other);
  double distance(int neighbour) const { return std::sqrt(squaredDistances[neighbour]); }
  /// The side of the cube that the particle has to itself. It is 0 if its neighbours all coincide with it.
  double spacing(int dimensions) const;
};

/// Finds the particles near a point. Its tree is built by the first question, so an unused one costs nothing.
/// Answers do not depend on the order of the particles, whose positions must not change meanwhile.
class Neighbours {
public:
  Neighbours(const Particles& particles, int dimensions, const Ranks& ranks);
  ~Neighbours();

  /// Of the simulation, for those who judge the answers.
  int dimensions() const { return dimensions_; }
  const Ranks& ranks() const { return ranks_; }

  /// Among this rank's particles. Threads may call this at the same time.
  Nearest nearestHere(const Vector& centre) const;

  // All ranks ask the following together, and learn of the particles of all.

  Box bounds() const;
  std::vector<Nearest> nearestTo(const Particles& probes) const;
  /// From the nearest outwards, with their images in a periodic box. Every mass is 1 unless `withMass`.
  std::vector<Neighbour> within(const Vector& centre, double radius, bool withMass,
                                const std::optional<Box>& periodicBox = {}) const;

private:
  struct Tree;
  const Tree& tree() const;

  const Particles& particles_;
  int dimensions_;
  Ranks ranks_;
  mutable std::once_flag built_;
  mutable std::unique_ptr<Tree> tree_;
};

}  // namespace sph
