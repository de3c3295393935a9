#include "Core/Conventions/Phases.h"

#include "Core/Conventions/Neighbours.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// Ratios of densities. A liquid at rest has no wider gaps than the first, and a summed density falls by less
/// than the second even in spray.
constexpr double leastGap = 1.05, widestPhase = 7;
/// `depthOf` is 1.1 times larger at a surface than inside.
constexpr double deepEnough = 1.05;
constexpr std::size_t mostPhases = 8, fewestInBulk = 16;

/// Of particles in ascending order.
double matterAt(const Particles& sorted, double share) {
  return matterOf(sorted[std::lround(share * static_cast<double>(sorted.size() - 1))]);
}

double widthOf(const Particles& sorted) {
  return matterAt(sorted, 0.95) / matterAt(sorted, 0.05);
}

/// How much further than the nearest neighbours the far ones are, for the innermost of the particles of `all`
/// that are as dense as `probes`.
double depthOf(const Particles& probes, const ParticleSet& all, int dimensions, const Ranks& ranks) {
  const double least = probes.front().density, most = probes.back().density;
  const auto isAlike = [=](const Particle& one) { return one.density >= least && one.density <= most; };
  const Neighbours neighbours(all.only(all.find(Detail::Matter, isAlike)), dimensions, ranks);
  std::vector<double> ratios;
  for (const Nearest& nearest : neighbours.nearestTo(probes)) {
    ratios.push_back(nearest.spacing(dimensions) / nearest.distance(dimensions));
  }
  return probes.size() < fewestInBulk ? infinity : quantile(positive(ratios), 0.25);
}

/// Cuts the particles at their widest gap, and both sides again.
template <typename Depth>
void split(const Particles& sorted, const Depth& depth, std::vector<Particles>& phases) {
  std::size_t cut = 0;
  double gap = leastGap;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    if (const double ratio = matterOf(sorted[i]) / matterOf(sorted[i - 1]); ratio > gap) {
      cut = i;
      gap = ratio;
    }
  }
  const auto middle = sorted.begin() + static_cast<std::ptrdiff_t>(cut);
  const Particles lower(sorted.begin(), middle), upper(middle, sorted.end());
  // The layers at the surface of a lattice have summed densities of their own, but are no phases.
  if (cut > 0 && gap * leastGap > std::max(widthOf(lower), widthOf(upper)) &&
      (gap > widestPhase || !known(sorted.front().density) || depth(lower) < deepEnough * depth(upper))) {
    split(lower, depth, phases);
    split(upper, depth, phases);
  } else {
    phases.push_back(sorted);
  }
}

}  // namespace

std::vector<Kind> phasesOf(const Particles& sample, const ParticleSet& all, int dimensions,
                           const Ranks& ranks) {
  Particles sorted;
  std::copy_if(sample.begin(), sample.end(), std::back_inserter(sorted),
               [](const Particle& one) { return std::isnormal(matterOf(one)) && matterOf(one) > 0; });
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const Particle& a, const Particle& b) { return matterOf(a) < matterOf(b); });
  std::vector<Particles> phases;
  split(
      sorted, [&](const Particles& some) { return depthOf(some, all, dimensions, ranks); }, phases);
  const auto isWide = [](const Particles& phase) { return widthOf(phase) > widestPhase; };
  if (phases.size() == 1 || phases.size() > mostPhases || std::any_of(phases.begin(), phases.end(), isWide)) {
    return {Kind()};
  }
  std::vector<Kind> kinds(phases.size());
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    kinds[i].typical = matterAt(phases[i], 0.75);  // a summed density is lower at a surface
    if (i > 0) {
      kinds[i].least = kinds[i - 1].beyond =
          std::sqrt(matterOf(phases[i - 1].back())) * std::sqrt(matterOf(phases[i].front()));
    }
  }
  return kinds;
}

}  // namespace sph
