#pragma once

#include "Core/Analysis/Axes.h"
#include "Core/Analysis/Bodies.h"
#include "Core/Trace/Frame.h"

namespace sph {

/// A moving origin with turned axes. Any particles can be put into it, one at a time.
struct ReferenceFrame {
  Axes axes;
  bool isTurned = false;
  Vector velocity;
  Vector period;  ///< of the box that is wrapped around the origin

  Vector turned(const Vector& vector) const { return Axes{{}, axes.directions}.coordinatesOf(vector); }
  Vector placeOf(const Vector& point) const { return turned(nearestImage(point - axes.origin, period)); }
  Vector velocityOf(const Vector& own) const { return turned(own - velocity); }
  /// What becomes of a periodic box. A turned one is lost, since it no longer runs along the axes.
  std::optional<Box> boxOf(const Box& box) const;
};

enum class Origin { DensestPoint, CentreOfMass, Sink, Particle, Point };
/// The angular momentum stays, or points along +z, or along +y.
enum class Orientation { AsIs, FaceOn, EdgeOn };

/// Each throws Error for a name that the setting does not have.
Origin originNamed(const std::string& name);
Orientation orientationNamed(const std::string& name);

struct ReferenceFrameRequest {
  Origin origin = Origin::DensestPoint;
  Orientation orientation = Orientation::AsIs;
  /// Only particles so near the origin count. 0 takes all for a centre of mass, leaves a point at rest, and
  /// else takes those that make up the object around the origin.
  double radius = 0;
  Vector point;
  std::int64_t particle = 0;
  Identifiers identifiers;           ///< for `Origin::Particle`
  std::optional<ParticleSet> sinks;  ///< without them, the sink is the heaviest of the particles
  std::optional<Box> periodicBox;
  Progress progress;
};

/// The first attribute of the particles and of the sinks is their velocity, if they have one. Only the
/// densest point needs their radii and densities. All ranks call it together. Throws Error if there is no
/// such frame.
ReferenceFrame findFrame(const ParticleSet& particles, const ReferenceFrameRequest& request,
                         const Ranks& ranks);

}  // namespace sph
