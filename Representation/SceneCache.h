#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "Core/Field/Field.h"
#include "Core/Trace/Classifier.h"
#include "Core/Trace/Widen.h"
#include "Filters/Input/ParticleSource.h"
#include "Representation/DisplaySettings.h"
#include "Representation/PreviewSize.h"

namespace sph {

/// One set of particles with all that is made from it: field, classifier and frame. Each is kept until
/// something that it depends on changes.
class SceneCache {
public:
  /// Throws as `ParticleSource` does.
  SceneCache(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays)
      : source_(data, settings, arrays) {}

  /// Brings `frame` up to date. With a `budget` in seconds, a smaller frame will do. Throws Error.
  void render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
              Backend& backend);
  /// Makes the next render draw anew.
  void forgetFrame() { frame_.reset(); }

  const ParticleSource& source() const { return source_; }
  /// These are null until a render has made them, and always if there are no particles.
  const Field* field() const { return field_.get(); }
  const Frame* frame() const { return frame_ ? &*frame_ : nullptr; }
  /// Whether the last render kept the frame before it, and whether that frame is a smaller one.
  bool reused() const { return reused_; }
  bool preview() const { return preview_; }

  /// Of all that may be drawn.
  Box bounds() const { return source_.fieldSettings().periodicBox.value_or(source_.bounds()); }
  /// The frame's premultiplied colours.
  std::vector<Rgba> picture() const { return colours(*frame_, *classifier_); }
  /// The frame's values where its rays met particles. Empty for Composite and Isosurface.
  std::vector<double> projection() const;
  std::vector<std::string> warnings() const;

private:
  void updateField(BlendMode mode, const Camera& camera, bool moving);
  void updateClassifier(const DisplaySettings& display);

  ParticleSource source_;
  std::unique_ptr<Field> field_;
  std::optional<PixelFootprint> footprint_;
  std::unique_ptr<Classifier> classifier_;
  std::vector<double> opticsKey_;
  BlendMode mode_ = BlendMode::Composite;
  std::optional<Frame> frame_;
  FrameRequest request_;
  PreviewSize previewSize_;
  bool reused_ = false;
  bool preview_ = false;
};

}  // namespace sph
