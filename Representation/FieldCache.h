#pragma once

#include <memory>
#include <tuple>
#include <vector>

#include "Core/Columns/ColumnField.h"
#include "Core/Resample/SliceField.h"
#include "Core/Trace/Classifier.h"
#include "Representation/DisplaySettings.h"
#include "Representation/Distribution.h"
#include "Representation/LinearField.h"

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

  /// These are null until `update` has made them. It makes one of columns, a slice and a field, as the mode
  /// needs.
  const Field* field() const { return field_.get(); }
  const LinearField<ColumnField>* columns() const { return columns_.get(); }
  const LinearField<SliceField>* slice() const { return slice_.get(); }
  const Classifier* classifier() const { return classifier_.get(); }

private:
  void updateField(BlendMode mode, Weighting weighting);

  const ParticleSource& source_;
  Distribution& distribution_;
  std::unique_ptr<Field> field_;
  std::unique_ptr<LinearField<ColumnField>> columns_;
  std::unique_ptr<LinearField<SliceField>> slice_;
  std::tuple<bool, bool, Weighting, bool> kind_;  ///< what was asked of the one that exists
  std::unique_ptr<Classifier> classifier_;
  std::vector<double> opticsKey_;
};

}  // namespace sph
