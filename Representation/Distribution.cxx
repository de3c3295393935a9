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
  if (share_) {
    return drawsBox(mode) ? share_->particles() : share_->owned();
  }
  // A script may have written to the arrays since they were validated, and bands need valid numbers.
  Skipped skipped;
  return traitsOf(mode).method == Method::Knots ? withoutInvalid(source_.particles(), skipped)
                                                : source_.particles();
}

FieldSettings Distribution::settingsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->settings() : source_.fieldSettings();
}

std::vector<HalfSpace> Distribution::cutsFor(BlendMode mode) const {
  return drawsBox(mode) ? share_->cuts() : std::vector<HalfSpace>{};
}

}  // namespace sph
