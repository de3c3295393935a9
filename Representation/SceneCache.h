#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "Core/Field/Field.h"
#include "Core/Partition/Share.h"
#include "Core/Trace/Classifier.h"
#include "Core/Trace/Widen.h"
#include "Filters/Input/ParticleSource.h"
#include "Representation/DisplaySettings.h"
#include "Representation/PreviewSize.h"

namespace sph {

/// What became of a frame, on one rank or on all together. Its width is 0 if none was drawn.
struct FrameSummary {
  int width = 0;
  int height = 0;
  bool preview = false;
  bool reused = false;
  bool aborted = false;
  double seconds = 0;
  double budget = 0;
  FrameStatistics statistics;
};

/// One set of particles with all that is made from it: field, classifier and frame. Each is kept until
/// something that it depends on changes.
///
/// Of several ranks, each takes a box of space. They either draw layers, which ParaView composites, or merge
/// their frames themselves. Calls that are not const need all ranks, but for `forgetFrame` and a layer's
/// `render`.
class SceneCache {
public:
  /// Exchanges the particles. Throws as `ParticleSource` does.
  SceneCache(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks);

  /// Layers suit only Composite and Isosurface.
  void setLayered(bool layered);
  bool layered() const { return layered_; }
  /// Does the part of a layer's `render` that needs all ranks, since ParaView skips those that are out of
  /// view.
  void prepareLayer(const DisplaySettings& display);

  /// Brings `frame` up to date. With a `budget` in seconds, a smaller frame will do. Throws Error.
  void render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
              Backend& backend);
  /// Sums up the last render, whether or not this rank took part.
  void finishFrame();
  /// Makes the next render draw anew.
  void forgetFrame() {
    frame_.reset();
    own_ = {};
  }

  const ParticleSource& source() const { return source_; }
  /// These are null until a render has made them, and always if there are no particles.
  const Field* field() const { return field_.get(); }
  const Frame* frame() const { return frame_ ? &*frame_ : nullptr; }
  /// Whether this rank's last render kept the frame before it.
  bool reused() const { return own_.reused; }
  const FrameSummary& summary() const { return summary_; }
  /// As `mergeDepths` gives it, and empty unless several ranks merge their frames.
  const std::vector<float>& mask() const { return mask_; }
  /// The particles that each rank holds, with its halo.
  const std::vector<std::size_t>& loads() const { return loads_; }

  /// Of all that this rank may draw.
  Box bounds() const;
  /// The frame's premultiplied colours.
  std::vector<Rgba> picture() const { return colours(*frame_, *classifier_); }
  /// The frame's values where its rays met particles. Empty for Composite and Isosurface.
  std::vector<double> projection() const;
  std::vector<std::string> warnings() const;

private:
  void updateField(const Camera& camera, bool moving);
  void updateClassifier(const DisplaySettings& display);

  ParticleSource source_;
  std::optional<Share> share_;  ///< of several ranks
  std::vector<std::size_t> loads_;
  bool layered_ = false;
  std::unique_ptr<Field> field_;
  std::optional<PixelFootprint> footprint_;
  std::unique_ptr<Classifier> classifier_;
  std::vector<double> opticsKey_;
  BlendMode mode_ = BlendMode::Composite;
  std::optional<Frame> frame_;
  FrameRequest request_;
  PreviewSize previewSize_;
  bool preview_ = false;
  std::vector<float> mask_;
  FrameSummary own_, summary_;
};

}  // namespace sph
