#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Trace/Classifier.h"
#include "Core/Trace/Widen.h"
#include "Representation/DisplaySettings.h"
#include "Representation/Distribution.h"

namespace sph {

/// A field and its classifier, each kept until something that it depends on changes.
class FieldCache {
public:
  /// Both must outlive this.
  FieldCache(const ParticleSource& source, Distribution& distribution)
      : source_(source), distribution_(distribution) {}

  /// All ranks call this together. Returns whether it made either anew. Throws Error.
  bool update(const DisplaySettings& display, const Camera& camera, bool moving);

  /// These are null until `update` has made them.
  const Field* field() const { return field_.get(); }
  const Classifier* classifier() const { return classifier_.get(); }

private:
  void updateField(BlendMode mode, const Camera& camera, bool moving);

  const ParticleSource& source_;
  Distribution& distribution_;
  std::unique_ptr<Field> field_;
  std::optional<PixelFootprint> footprint_;
  std::unique_ptr<Classifier> classifier_;
  std::vector<double> opticsKey_;
};

}  // namespace sph
