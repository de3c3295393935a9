#include "Representation/Distribution.h"

#include "Input/SourceMemory.h"

namespace sph {

Distribution::Distribution(const ParticleSource& source) : source_(source) {
  arrange({});
}

bool Distribution::arrange(const Arrangement& arrangement, const Progress& progress) {
  const Ranks& ranks = source_.ranks();
  const auto members = [](const Arrangement& of) {
    return std::tie(of.style.level, of.style.keepDrops, of.style.smoothing, of.shift.x, of.shift.y,
                    of.shift.z);
  };
  if (!ranks.any(!arrangement_ || members(*arrangement_) != members(arrangement))) {
    return false;
  }
  arrangement_.reset();
  source_.reader().checkViews();
  settings_ = source_.fieldSettings();
  particles_ = shapedForSurface(source_.particles(), settings_, source_.plane(), arrangement.style, progress);
  if (std::optional<Box>& box = settings_.periodicBox) {
    box = Box{box->low + arrangement.shift, box->high + arrangement.shift};
  }
  if (!ranks.alone() && source_.size() > 0) {
    share_ = Share(particles_, source_.bounds(), settings_, ranks, 3,
                   arrangement.changesAnything() ? nullptr : &source_.memory().partition);
  }
  loads_ = ranks.allGather(std::vector{share_ ? share_->particles().size() : source_.size()});
  arrangement_ = arrangement;
  return true;
}

ParticleSet Distribution::particlesFor(BlendMode mode) const {
  if (share_) {
    return drawsBox(mode) ? share_->particles() : share_->owned();
  }
  // A script may have written to the arrays since they were validated, and bands need valid numbers.
  Skipped skipped;
  return traitsOf(mode).method == Method::Knots ? withoutInvalid(particles_, skipped) : particles_;
}

FieldSettings Distribution::settingsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->settings() : settings_;
}

std::vector<HalfSpace> Distribution::cutsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->cuts() : std::vector<HalfSpace>{};
}

}  // namespace sph
