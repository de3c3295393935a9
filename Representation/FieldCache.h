#pragma once

#include <memory>
#include <vector>

#include "Core/Columns/ColumnField.h"
#include "Core/Trace/Classifier.h"
#include "Representation/DisplaySettings.h"
#include "Representation/Distribution.h"

namespace sph {

/// A field and its classifier, each kept until something that it depends on changes.
class FieldCache {
public:
  /// Both must outlive this.
  FieldCache(const ParticleSource& source, Distribution& distribution)
      : source_(source), distribution_(distribution) {}

  /// What an update made anew. Colours alone leave the sums of a frame as they are.
  enum class Change { Nothing, Colours, Sums };

  /// All ranks call this together. Throws Error.
  Change update(const DisplaySettings& display);

  /// These are null until `update` has made them. It makes columns for a mode that adds up, and else a field.
  const Field* field() const { return field_.get(); }
  const ColumnField* columns() const { return columns_.get(); }
  const Classifier* classifier() const { return classifier_.get(); }

private:
  void updateField(BlendMode mode);

  const ParticleSource& source_;
  Distribution& distribution_;
  std::unique_ptr<Field> field_;
  std::unique_ptr<ColumnField> columns_;
  std::unique_ptr<Classifier> classifier_;
  std::vector<double> opticsKey_;
};

}  // namespace sph
