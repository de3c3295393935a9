#include "Core/Partition/Share.h"

#include <iterator>

#include "Core/Field/Periodic.h"

namespace sph {

Share::Share(Particles own, const Box& supports, const FieldSettings& settings, const Ranks& ranks, int axes)
    : rank_(ranks.rank()),
      settings_(settings),
      partition_(ranks.alone() ? own : wrapped(own, settings.periodicBox),
                 {settings.periodicBox.value_or(supports.empty() ? Box{{}, {1, 1, 1}} : supports),
                  settings.periodicBox.has_value(), axes},
                 ranks.count(), ranks) {
  settings_.territory = partition_.cell(rank_);
  if (ranks.alone()) {
    particles_ = std::move(own);
    return;
  }
  std::vector<Particles> outgoing(ranks.count());
  std::vector<int> near;
  for (const Particle& particle : own) {
    partition_.findNear(particle.position, haloReach * particle.radius, near);
    for (const int rank : near) {
      outgoing[rank].push_back(particle);
    }
  }
  own = Particles();
  particles_ = ranks.exchange(outgoing).items;
}

std::vector<HalfSpace> Share::cuts() const {
  const std::array<HalfSpace, 6> sides = sidesOf(box());
  std::vector<HalfSpace> cuts;
  for (int side = 0; side < 6; ++side) {
    if (std::isfinite((side < 3 ? settings_.territory.low : settings_.territory.high)[side % 3])) {
      cuts.push_back(sides[side]);
    }
  }
  return cuts;
}

Particles Share::owned() const {
  Particles owned;
  std::copy_if(particles_.begin(), particles_.end(), std::back_inserter(owned),
               [this](const Particle& particle) { return settings_.owns(particle.position); });
  return owned;
}

}  // namespace sph
