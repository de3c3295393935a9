#include "Representation/Distribution.h"

namespace sph {

Distribution::Distribution(ParticleSource& source) : source_(source) {
  const Ranks& ranks = source.ranks();
  if (!ranks.alone() && source.size() > 0) {
    share_.emplace(source.take(), source.bounds(), source.fieldSettings(), ranks);
  }
  loads_ = ranks.allGather(std::vector{share_ ? share_->particles().size() : source.size()});
}

Particles Distribution::particlesFor(BlendMode mode) {
  return !share_ ? source_.take() : drawsBox(mode) ? share_->particles() : share_->owned();
}

FieldSettings Distribution::settingsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->settings() : source_.fieldSettings();
}

std::vector<HalfSpace> Distribution::cutsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->cuts() : std::vector<HalfSpace>{};
}

}  // namespace sph
