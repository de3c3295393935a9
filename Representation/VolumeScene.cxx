#include "Representation/VolumeScene.h"

namespace sph {

namespace {

ParticleSource withSample(ParticleSource source) {
  source.drawSample();
  return source;
}

}  // namespace

VolumeScene::VolumeScene(ParticleSource source)
    : source_(withSample(std::move(source))), distribution_(source_), fields_(source_, distribution_) {}

void VolumeScene::setLayered(bool layered) {
  if (layered_ != (layered && distribution_.share())) {
    layered_ = !layered_;
    forgetFrame();
  }
}

Box VolumeScene::bounds() const {
  return layered_ ? distribution_.share()->box()
                  : source_.fieldSettings().periodicBox.value_or(source_.bounds());
}

void VolumeScene::updateField(const DisplaySettings& display) {
  const FieldCache::Change change = fields_.update(display);
  recoloured_ = recoloured_ || change == FieldCache::Change::Colours;
  if (change == FieldCache::Change::Sums) {
    frames_.forget();
  }
}

bool VolumeScene::render(const DisplaySettings& display, FrameRequest request, std::optional<double> budget,
                         Backend& backend) {
  const std::vector<HalfSpace> cuts = distribution_.cutsFor(display.blendMode.get());
  if (source_.size() == 0) {
    return false;
  }
  Merging merging;
  if (!layered_) {
    updateField(display);
  }
  if (!layered_ && distribution_.share()) {
    merging = {source_.ranks(), &distribution_.share()->partition()};
  }
  request.crops.insert(request.crops.end(), cuts.begin(), cuts.end());
  request.threads = source_.ranks().threads();
  log_.own = frames_.render(fields_, std::move(request), budget, log_.previewSize(), merging, backend);
  return std::exchange(recoloured_, false) || !log_.own.reused;
}

std::vector<double> VolumeScene::projection() const {
  const Classifier* classifier = fields_.classifier();
  if (!frame() || frame()->aborted || !classifier || compositesColours(classifier->mode())) {
    return {};
  }
  std::vector<double> values = projectedValues(*frame(), *classifier);
  values.erase(
      std::remove_if(values.begin(), values.end(), [](double value) { return !std::isfinite(value); }),
      values.end());
  return values;
}

std::vector<std::string> VolumeScene::warnings() const {
  std::vector<std::string> all = source_.warnings();
  if (field()) {
    all.insert(all.end(), field()->warnings().begin(), field()->warnings().end());
  }
  if (log_.summary().statistics.unclosedRays > 0) {
    all.emplace_back(
        "the sums along some rays did not return to zero, so the picture is wrong there. Set Pieces, Order "
        "and Integer Bits to 0.");
  }
  return all;
}

}  // namespace sph
