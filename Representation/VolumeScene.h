#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Representation/FrameCache.h"

namespace sph {

/// Leads one set of particles through the steps to a picture: distribution, field, frame and log.
///
/// Several ranks either draw layers, which ParaView composites, or join their frames themselves. Calls that
/// are not const need all ranks, but for `forgetFrame` and a layer's `render`.
class VolumeScene {
public:
  /// The source must have drawn its sample.
  explicit VolumeScene(ParticleSource source);
  VolumeScene(const VolumeScene&) = delete;
  VolumeScene& operator=(const VolumeScene&) = delete;

  /// Layers suit only the modes that composite colours, and particles that stay as the source has them.
  bool suitsLayers(const DisplaySettings& display) const;
  void setLayered(bool layered);
  bool layered() const { return layered_; }
  /// Does the part of a layer's `render` that needs all ranks, since ParaView skips those that are out of
  /// view.
  void prepareLayer(const DisplaySettings& display) { updateField(display); }

  /// Brings `frame` up to date. With a `budget` in seconds, a smaller frame will do. Returns whether
  /// `picture` has changed. Throws Error.
  bool render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
              Backend& backend);
  /// What is seen in a frame that is drawn only to be measured.
  struct Trial {
    std::vector<Rgba> colours;
    std::vector<double> values;  ///< as `projection` gives them
  };
  /// Draws such a frame, whole on every rank. The field is kept for the next render. Throws Error.
  Trial tryOut(const DisplaySettings& display, FrameRequest request, Backend& backend);
  /// The pixels of another frame of the last render's `field`, whole on every rank. The last frame is kept.
  /// They are empty if it was aborted.
  std::vector<Rgba> partialPictures(FrameRequest request, Backend& backend);
  /// Sums up the last render, whether or not this rank took part.
  void finishFrame() { log_.finish(source_.ranks()); }
  /// Makes the next render draw anew.
  void forgetFrame() {
    frames_.forget();
    log_.own = {};
  }

  const ParticleSource& source() const { return source_; }
  const Distribution& distribution() const { return distribution_; }
  /// These are null until a render has made them, and always if there are no particles.
  const Field* field() const { return fields_.field(); }
  std::optional<Method> method() const {
    return fields_.engine() ? std::optional(fields_.method()) : std::nullopt;
  }
  const Frame* frame() const { return frames_.frame(); }
  const std::vector<float>& mask() const { return frames_.mask(); }
  const FrameLog& log() const { return log_; }

  /// Of all that this rank may draw.
  Box bounds(const DisplaySettings& display) const;
  /// The frame's premultiplied colours.
  std::vector<Rgba> picture() const { return colours(*frame(), *fields_.classifier()); }
  /// The frame's values where its rays met particles. Empty for the modes that composite colours.
  std::vector<double> projection() const;
  std::vector<std::string> warnings() const;

private:
  void updateField(const DisplaySettings& display, const Progress& progress = {});
  /// Limits a request to this rank's part, and says how the parts are `joined`, if they are.
  Joining shareOut(FrameRequest& request, BlendMode mode, bool joined) const;
  std::vector<double> valuesIn(const Frame& frame) const;

  ParticleSource source_;
  Distribution distribution_;
  FieldCache fields_;
  FrameCache frames_;
  FrameLog log_;
  bool layered_ = false;
  bool recoloured_ = false;
  std::vector<std::string> displayWarnings_;
};

}  // namespace sph
