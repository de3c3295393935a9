#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "Core/Field/Particle.h"

namespace sph {

struct Neighbour {
  double distance = 0;
  double mass = 1;
};

/// Finds the particles near a point. Its tree is built by the first question, so an unused one costs nothing.
/// Answers do not depend on the order of the particles, whose positions must not change meanwhile.
class Neighbours {
public:
  explicit Neighbours(const Particles& particles);
  ~Neighbours();

  /// The side of the cube that one particle has to itself around a particle at `centre`, from the distance
  /// to its 32nd neighbour. It is 0 if they all coincide. Threads may call this at the same time.
  double spacingAt(const Vector& centre) const;

  /// From the nearest outwards. Every mass is 1 unless `withMass`.
  std::vector<Neighbour> within(const Vector& centre, double radius, bool withMass) const;

private:
  struct Tree;
  const Tree& tree() const;

  const Particles& particles_;
  mutable std::once_flag built_;
  mutable std::unique_ptr<Tree> tree_;
};

}  // namespace sph
