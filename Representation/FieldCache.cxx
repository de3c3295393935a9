#include "Representation/FieldCache.h"

#include "Representation/TransferFunctions.h"

namespace sph {

FieldCache::Change FieldCache::update(const DisplaySettings& display) {
  const BlendMode mode = display.blendMode.get();
  updateField(mode);
  std::vector<double> key = opticsKey(display);
  if (classifier_ && key == opticsKey_) {
    return Change::Nothing;
  }
  const bool keepsSums = classifier_ && classifier_->mode() == mode && !compositesColours(mode);
  classifier_.reset();
  const Optics optics = opticsFor(display, source_);
  classifier_ = columns_ ? std::make_unique<Classifier>(optics, columns_->unit())
                         : std::make_unique<Classifier>(optics, *field_);
  opticsKey_ = std::move(key);
  return keepsSums ? Change::Colours : Change::Sums;
}

void FieldCache::updateField(BlendMode mode) {
  FieldSettings settings = distribution_.settingsFor(mode);
  settings.separateOpacity = settings.separateOpacity && mode == BlendMode::Composite;
  const bool averages = mode == BlendMode::WeightedAverage;
  const bool current = addsUp(mode)
                           ? columns_ && columns_->averages() == averages
                           : field_ && field_->settings().separateOpacity == settings.separateOpacity;
  if (!source_.ranks().any(!current)) {
    return;
  }
  classifier_.reset();
  field_.reset();
  columns_.reset();
  if (addsUp(mode)) {
    settings.weighting = averages ? Weighting::Mass : Weighting::None;
    columns_ = std::make_unique<ColumnField>(distribution_.particlesFor(mode), settings);
  } else {
    field_ = std::make_unique<Field>(distribution_.particlesFor(mode), settings);
  }
}

}  // namespace sph
