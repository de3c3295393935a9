#pragma once

#include "Core/Analysis/Pairing.h"

namespace sph {

/// The particles of one time step. Their first attribute is the velocity, if they have one.
struct TimeStep {
  ParticleSet particles;
  std::optional<Identifiers> identifiers;  ///< without them, both steps have to keep one order
  double time = 0;
};

/// How an array goes from one step to the next.
enum class Blend {
  Linear,
  Geometric,  ///< for smoothing lengths and densities, which so keep their number of neighbours
  Fading      ///< for masses: linear, and from or to 0 for a particle that comes or goes
};

/// The particles at any `share` of the way between two steps: first all of the earlier step, and then the
/// newcomers. All ranks make the same calls.
class InBetween {
public:
  /// Particles cross the faces of `box` if it `isPeriodic`, or if both steps lie in it. Throws Error if the
  /// steps cannot be matched.
  InBetween(const TimeStep& earlier, const TimeStep& later, const std::optional<Box>& box, bool isPeriodic,
            const Ranks& ranks);

  const Indices& newcomers() const { return pairing_.newcomers(); }
  /// Whether any particle of any rank comes or goes.
  bool fades() const { return fades_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// On the cubic that has the places and velocities of both steps. A particle whose velocities do not
  /// explain its way, as after a whole orbit, goes straight.
  Vector positionAt(double share, std::size_t particle) const;
  Vector velocityAt(double share, std::size_t particle) const;
  /// `earlier` and `later` have a number for each particle of their step. One that is NaN yields to the
  /// other.
  std::vector<double> valuesAt(double share, std::vector<double> earlier, const std::vector<double>& later,
                               Blend blend) const;

private:
  /// One particle's way. Before `choosePaths`, one that comes or goes has no `shift`, and starts where it is
  /// known.
  struct Path {
    Vector start, shift, firstVelocity, lastVelocity;
    double bend = 0;  ///< from 0 for a straight line to 1 for the cubic
    bool goes = false;
  };

  void gather(const TimeStep& earlier, const TimeStep& later);
  std::vector<Path> samplePaths(const Ranks& ranks) const;
  void choosePaths(double statedDuration, const Ranks& ranks);

  Pairing pairing_;
  std::optional<Box> box_;
  std::vector<Path> paths_;
  double duration_ = 0;  ///< in the unit that turns the velocities into ways
  bool fades_ = false;
  std::vector<std::string> warnings_;
};

}  // namespace sph
