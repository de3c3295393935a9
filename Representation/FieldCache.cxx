#include "Representation/FieldCache.h"

#include "Core/Field/Periodic.h"
#include "Core/Tables/KernelTable.h"
#include "Representation/TransferFunctions.h"

namespace sph {

bool FieldCache::update(const DisplaySettings& display, const Camera& camera, bool moving) {
  updateField(display.blendMode.get(), camera, moving);
  std::vector<double> key = opticsKey(display);
  if (classifier_ && key == opticsKey_) {
    return false;
  }
  classifier_.reset();
  classifier_ = std::make_unique<Classifier>(opticsFor(display, source_), *field_);
  opticsKey_ = std::move(key);
  return true;
}

void FieldCache::updateField(BlendMode mode, const Camera& camera, bool moving) {
  FieldSettings settings = distribution_.settingsFor(mode);
  settings.separateOpacity = settings.separateOpacity && mode == BlendMode::Composite;
  std::optional<PixelFootprint> footprint;
  if (addsUp(mode)) {
    settings.weighting = mode == BlendMode::ColumnIntegral ? Weighting::None : Weighting::Mass;
    // A preview makes do with particles widened for an earlier camera.
    footprint = moving && footprint_ ? footprint_ : PixelFootprint(camera);
  }
  const bool current = field_ && field_->settings().weighting == settings.weighting &&
                       field_->settings().separateOpacity == settings.separateOpacity &&
                       footprint == footprint_;
  if (!source_.ranks().any(!current)) {
    return;
  }
  classifier_.reset();
  field_.reset();
  Particles particles = distribution_.particlesFor(mode);
  if (footprint) {
    widenToPixels(wrapped(particles, settings.periodicBox), camera, settings.table->kernel());
    footprint = PixelFootprint(camera);
  }
  field_ = std::make_unique<Field>(std::move(particles), settings);
  footprint_ = footprint;
}

}  // namespace sph
