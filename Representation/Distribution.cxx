#include "Representation/Distribution.h"

#include "Input/SourceMemory.h"

namespace sph {

Distribution::Distribution(const ParticleSource& source) : source_(source) {
  const Ranks& ranks = source.ranks();
  if (!ranks.alone() && source.size() > 0) {
    share_.emplace(source.particles(), source.bounds(), source.fieldSettings(), ranks, 3,
                   &source.memory().partition);
  }
  loads_ = ranks.allGather(std::vector{share_ ? share_->particles().size() : source.size()});
}

ParticleSet Distribution::particlesFor(BlendMode mode) const {
  return !share_ ? source_.particles() : drawsBox(mode) ? share_->particles() : share_->owned();
}

FieldSettings Distribution::settingsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->settings() : source_.fieldSettings();
}

std::vector<HalfSpace> Distribution::cutsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->cuts() : std::vector<HalfSpace>{};
}

}  // namespace sph
