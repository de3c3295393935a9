#include "Core/Field/Members.h"

#include <map>

namespace sph {
namespace {

Member memberOf(const Particle& particle, const Sums& sums, const Scale& unit) {
  const Vector& at = particle.position;
  Member member{{at.x, at.y, at.z}, static_cast<float>(particle.radius / unit.radius), {}};
  const PerSum peaks = sums.peaks(particle);
  for (int sum = 0; sum < sums.count(); ++sum) {
    // Even a peak that is too faint for a float is not 0.
    const double share =
        std::max(std::abs(peaks[sum]) / unit.peaks[sum], double{std::numeric_limits<float>::min()});
    member.peaks[sum] = peaks[sum] == 0 ? 0 : static_cast<float>(std::copysign(share, peaks[sum]));
  }
  return member;
}

}  // namespace

Members::Members(const ParticleSet& particles, const Sums& sums, const BandRule& rule)
    : members_(particles.size()) {
  struct Tally {
    Part part;
    std::map<BandKey, BandRun> runs;
  };
  std::vector<Tally> tallies = mapParts(particles.size(), [&](Part part) {
    Tally tally{part, {}};
    particles.forEach(part, Detail::All,
                      [&](std::size_t, const Particle& one) { ++tally.runs[rule.key(one)].count; });
    return tally;
  });
  std::map<BandKey, std::vector<BandRun*>> pieces;
  for (Tally& tally : tallies) {
    for (auto& [key, run] : tally.runs) {
      pieces[key].push_back(&run);
    }
  }
  std::size_t taken = 0;
  for (const auto& [key, ofKey] : pieces) {
    BandRun& whole = runs_.emplace_back(BandRun{key, rule.unitOf(key), &members_[taken]});
    for (BandRun* piece : ofKey) {
      *piece = {key, whole.unit, whole.end(), piece->count};
      whole.count += piece->count;
    }
    taken += whole.count;
  }

  parallelFor(tallies.size(), [&](std::size_t index) {
    Tally& tally = tallies[index];
    particles.forEach(tally.part, Detail::All, [&](std::size_t, const Particle& particle) {
      BandRun& run = tally.runs[rule.key(particle)];
      *run.first++ = memberOf(particle, sums, run.unit);
    });
  });
}

}  // namespace sph
