#pragma once

#include "Core/Field/BandRule.h"
#include "Core/LargePages.h"

namespace sph {

/// What a band keeps of a particle. Its radius and its signed peaks are multiples of the band's unit.
struct Member {
  std::array<double, 3> place;
  float radius;
  std::array<float, maxSums> peaks;

  Vector position() const { return {place[0], place[1], place[2]}; }
  bool operator<(const Member& other) const {
    return std::tie(place, radius, peaks) < std::tie(other.place, other.radius, other.peaks);
  }
};

/// The members of one band.
struct BandRun {
  BandKey key = 0;
  Scale unit;
  Member* first = nullptr;
  std::size_t count = 0;

  Member* begin() const { return first; }
  Member* end() const { return first + count; }
};

/// Particles, grouped into bands by ascending key.
class Members {
public:
  Members(const ParticleSet& particles, const Sums& sums, const BandRule& rule);

  const std::vector<BandRun>& runs() const { return runs_; }

private:
  LargeArray<Member> members_;
  std::vector<BandRun> runs_;
};

}  // namespace sph
