#pragma once

#include "Core/Resample/Plane.h"
#include "Core/Trace/Classifier.h"
#include "Core/Trace/Frame.h"

namespace sph {

/// What is known of the particles of all ranks before an engine is made.
struct Overview {
  std::optional<Plane> plane;  ///< of a two-dimensional run
  double typicalRadius = 1;
  double weightScale = 1;  ///< what `smallestWeight` is multiplied by
};

/// Particles, ready to be drawn by one `Method`. Merged particles are made when a frame first asks for them.
class Engine {
public:
  /// All of the settings' ranks call this together. For knots each brings its box with a halo, and otherwise
  /// the particles that it owns. Throws Error.
  static std::unique_ptr<Engine> make(Method method, const ParticleSet& particles,
                                      const FieldSettings& settings, const Overview& overview);
  virtual ~Engine() = default;

  virtual Classifier classifierFor(const Optics& optics) const = 0;
  /// This rank's part of a frame. Unless the method is knots, all ranks call it together. Throws Error.
  virtual Frame render(const FrameRequest& request, const Plane& slice, const Classifier& classifier,
                       Backend& backend) const = 0;
  /// Completes a frame that holds the parts of all ranks.
  virtual void finish(Frame&) const {}
  /// Null unless the method is knots.
  virtual const Field* field() const { return nullptr; }
};

}  // namespace sph
