#include "Representation/FieldCache.h"

#include "Representation/TransferFunctions.h"

namespace sph {

FieldCache::Change FieldCache::update(const DisplaySettings& display) {
  const BlendMode mode = modeFor(display, source_);
  updateField(mode, weightingFor(display, source_));
  std::vector<double> key = opticsKey(display);
  if (classifier_ && key == opticsKey_) {
    return Change::Nothing;
  }
  const bool keepsSums = classifier_ && classifier_->mode() == mode && !compositesColours(mode);
  const bool hadCover = classifier_ && classifier_->needsCover();
  classifier_.reset();
  const Optics optics = opticsFor(display, source_);
  classifier_ = field_ ? std::make_unique<Classifier>(optics, *field_)
                       : std::make_unique<Classifier>(
                             optics, columns_ ? columns_->whole().unit() : slice_->whole().unit());
  opticsKey_ = std::move(key);
  return keepsSums && hadCover == classifier_->needsCover() ? Change::Colours : Change::Sums;
}

void FieldCache::updateField(BlendMode mode, Weighting weighting) {
  FieldSettings settings = distribution_.settingsFor(mode);
  settings.separateOpacity = settings.separateOpacity && mode == BlendMode::Composite;
  settings.weighting = weighting;
  const std::tuple kind(addsUp(mode), mode == BlendMode::Slice, weighting, settings.separateOpacity);
  const bool current = (field_ || columns_ || slice_) && kind == kind_;
  if (!source_.ranks().any(!current)) {
    return;
  }
  classifier_.reset();
  field_.reset();
  columns_.reset();
  slice_.reset();
  kind_ = kind;
  if (addsUp(mode)) {
    columns_ =
        std::make_unique<LinearField<ColumnField>>(distribution_.particlesFor(mode), settings, source_, 3);
  } else if (mode == BlendMode::Slice) {
    slice_ = std::make_unique<LinearField<SliceField>>(distribution_.particlesFor(mode), settings, source_,
                                                       source_.plane());
  } else {
    field_ = std::make_unique<Field>(distribution_.particlesFor(mode), settings);
  }
}

}  // namespace sph
