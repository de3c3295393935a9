#pragma once

#include <memory>
#include <tuple>
#include <vector>

#include "Core/Engine.h"
#include "Representation/DisplaySettings.h"
#include "Representation/Distribution.h"

namespace sph {

/// An engine and its classifier, each kept until something that it depends on changes.
class FieldCache {
public:
  /// Both must outlive this.
  FieldCache(const ParticleSource& source, const Distribution& distribution)
      : source_(source), distribution_(distribution) {}

  /// What an update made anew. Colours alone leave the sums of a frame as they are.
  enum class Change { Nothing, Colours, Sums };

  /// All ranks call this together. Throws Error.
  Change update(const DisplaySettings& display);

  /// For a distribution that has changed.
  void forget() {
    classifier_.reset();
    engine_.reset();
  }

  /// These are null until `update` has made them.
  const Engine* engine() const { return engine_.get(); }
  const Field* field() const { return engine_ ? engine_->field() : nullptr; }
  const Classifier* classifier() const { return classifier_.get(); }
  /// That of the engine.
  Method method() const { return std::get<Method>(kind_); }

private:
  void updateEngine(BlendMode mode, Weighting weighting);

  const ParticleSource& source_;
  const Distribution& distribution_;
  std::unique_ptr<Engine> engine_;
  std::tuple<Method, Weighting, bool> kind_;  ///< what was asked of the one that exists
  std::unique_ptr<Classifier> classifier_;
  std::vector<double> opticsKey_;
};

}  // namespace sph
