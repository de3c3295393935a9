#include "Representation/FieldCache.h"

#include "Core/Conventions/Sampling.h"
#include "Representation/TransferFunctions.h"

namespace sph {

FieldCache::Change FieldCache::update(const DisplaySettings& display) {
  const BlendMode mode = modeFor(display, source_);
  updateEngine(mode, weightingFor(display, source_));
  std::vector<double> key = opticsKey(display);
  if (classifier_ && key == opticsKey_) {
    return Change::Nothing;
  }
  const bool keepsSums = classifier_ && classifier_->mode() == mode && !compositesColours(mode);
  const bool hadCover = classifier_ && classifier_->needsCover();
  classifier_.reset();
  classifier_ = std::make_unique<Classifier>(engine_->classifierFor(opticsFor(display, source_)));
  opticsKey_ = std::move(key);
  return keepsSums && hadCover == classifier_->needsCover() ? Change::Colours : Change::Sums;
}

void FieldCache::updateEngine(BlendMode mode, Weighting weighting) {
  FieldSettings settings = distribution_.settingsFor(mode);
  settings.separateOpacity = settings.separateOpacity && mode == BlendMode::Composite;
  settings.weighting = weighting;
  const std::tuple kind(traitsOf(mode).method, weighting, settings.separateOpacity);
  const bool outdated = source_.ranks().any(!engine_ || kind != kind_);
  // Knots and the shares of ranks hold copies, but all else reads the input's arrays for each frame.
  if (!distribution_.share() && (outdated || method() != Method::Knots)) {
    source_.reader().checkViews();
  }
  if (outdated) {
    forget();
    kind_ = kind;
    const double typicalRadius = quantile(valuesOf(source_.sample(), &Particle::radius), 0.5);
    engine_ = Engine::make(method(), distribution_.particlesFor(mode), settings,
                           {source_.plane(), typicalRadius, source_.weightScale()});
  }
}

}  // namespace sph
