#include "Core/Partition/Share.h"

#include "Core/Field/Periodic.h"

namespace sph {
namespace {

Partition partitionOf(const ParticleSet& own, const Partition::Space& space,
                      const std::optional<Box>& periodicBox, const Ranks& ranks, Cached<Partition>* kept) {
  const auto make = [&] {
    Particles all = ranks.alone() ? Particles() : own.copy();
    for (Particle& particle : all) {
      particle.position = wrapped(particle.position, periodicBox);
    }
    return Partition(all, space, ranks.count(), ranks);
  };
  if (!kept) {
    return make();
  }
  std::vector<std::uint64_t> key(sizeof(Box) / sizeof(std::uint64_t));
  std::memcpy(key.data(), &space.bounds, sizeof(Box));
  key.insert(key.end(),
             {own.fingerprint(Detail::Supports), space.periodic, static_cast<std::uint64_t>(space.axes)});
  return kept->get(key, ranks, make);
}

}  // namespace

Share::Share(const ParticleSet& own, const Box& supports, const FieldSettings& settings, const Ranks& ranks,
             int axes, Cached<Partition>* kept)
    : rank_(ranks.rank()),
      settings_(settings),
      partition_(partitionOf(own,
                             {settings.periodicBox.value_or(supports.empty() ? Box{{}, {1, 1, 1}} : supports),
                              settings.periodicBox.has_value(), axes},
                             settings.periodicBox, ranks, kept)) {
  settings_.territory = partition_.cell(rank_);
  if (ranks.alone()) {
    particles_ = own;
    return;
  }
  std::vector<Particles> outgoing(ranks.count());
  std::vector<int> near;
  own.forEach(Detail::All, [&](std::size_t, Particle particle) {
    particle.position = wrapped(particle.position, settings.periodicBox);
    partition_.findNear(particle.position, haloReach * particle.radius, near);
    for (const int rank : near) {
      outgoing[rank].push_back(particle);
    }
  });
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

ParticleSet Share::owned() const {
  return particles_.only(particles_.find(
      Detail::Positions, [this](const Particle& one) { return settings_.owns(one.position); }));
}

}  // namespace sph
