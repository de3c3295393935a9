#include "Core/Analysis/SurfaceShaping.h"

#include "Core/Analysis/Summing.h"
#include "Core/Conventions/Measures.h"
#include "Core/Error.h"
#include "Core/Field/Sums.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// At full smoothing. It hides single particles even where a support is only two spacings wide.
constexpr double greatestWidening = 0.8;
/// The weights of the widened supports, over twice the level, at a small drop and at a sheet of one layer.
constexpr double weightOfDrop = 0.1, weightOfSheet = 0.4;
/// A particle is kept at a weight above the level by this times the square of its spacing over its radius,
/// which makes a sheet about one spacing thick. The top layer of a calm liquid has more, and stays as it is.
constexpr double marginOfSheet = 1.5;
/// And by this times its own share of the weight, which gives a lone drop about its true size.
constexpr double marginOfDrop = 0.35;
/// A lone particle needs 30 times its volume with the widest kernels in use.
constexpr double greatestGain = 100;
constexpr int roundsOfGains = 6;

ParticleSet changed(const ParticleSet& particles, Numbers ParticleBlock::*member,
                    const ParticleSet::Formula& formula) {
  std::vector<ParticleBlock> blocks = particles.blocks();
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    blocks[block].*member = particles.computed(block, formula);
  }
  return ParticleSet(std::move(blocks));
}

double smoothStep(double from, double to, double value) {
  const double share = std::clamp((value - from) / (to - from), 0.0, 1.0);
  return share * share * (3 - 2 * share);
}

class Shaper {
public:
  Shaper(const FieldSettings& settings, const std::optional<Plane>& plane, const SurfaceStyle& style,
         const Progress& progress)
      : sampler_(Sampler({}, settings, plane).repeating(true)),
        summing_{sampler_, settings.ranks, progress},
        style_(style),
        dimensions_(plane ? 2 : 3),
        peak_(settings.table->kernel().scaleIn(dimensions_) * settings.table->kernel()(0)) {}

  /// At the particles themselves, between two shares of the progress.
  std::vector<double> weightsOf(const ParticleSet& particles, double from, double to) const {
    std::vector<Vector> positions(particles.size());
    particles.forEachOnAllThreads(Detail::Positions,
                                  [&](std::size_t i, const Particle& one) { positions[i] = one.position; });
    const Sampler sampler = sampler_.of(particles);
    return Summing{sampler, summing_.ranks, summing_.progress}.during(from, to).weightsAtOwn(positions);
  }

  ParticleSet widened(const ParticleSet& particles) const {
    const double widening = greatestWidening * style_.smoothing;
    std::vector<ParticleBlock> widest = particles.blocks();
    for (ParticleBlock& block : widest) {
      block.radius = block.radius.times(1 + widening);
    }
    const std::vector<double> weights = weightsOf(ParticleSet(std::move(widest)), 0.2, 0.55);
    return changed(particles, &ParticleBlock::radius, [&](std::size_t i, const Particle& one) {
      const double share = smoothStep(weightOfDrop, weightOfSheet, weights[i] / (2 * style_.level));
      return one.radius * (1 + widening * share);
    });
  }

  /// No weight is raised above its `ceilings`, if there are any.
  ParticleSet raised(const ParticleSet& particles, const std::vector<double>& ceilings) const {
    const std::vector<double> weights = weightsOf(particles, 0.55, 0.9);
    const auto shortfall = [&](std::size_t i, const Particle& one, double added) {
      const double weight = weights[i] + added, goal = goalOf(one, weights[i]);
      return weight > 0 ? (ceilings.empty() ? goal : std::min(goal, ceilings[i])) / weight : 1;
    };
    Indices indices;
    Particles weak;
    particles.forEach(Detail::Matter, [&](std::size_t i, const Particle& one) {
      if (shortfall(i, one, 0) > 1) {
        indices.push_back(static_cast<std::uint32_t>(i));
        weak.push_back(one);
      }
    });
    // Weak neighbours raise each other, so the gains are found in rounds.
    std::vector<double> gains(particles.size(), 1), added(weak.size());
    for (int round = 1; round <= roundsOfGains; ++round) {
      Particles extra = weak;
      for (std::size_t k = 0; k < weak.size(); ++k) {
        double& gain = gains[indices[k]];
        gain = std::clamp(gain * shortfall(indices[k], weak[k], added[k]), 1.0, greatestGain);
        extra[k].mass *= gain - 1;
      }
      if (round < roundsOfGains) {
        added = weightsOf(std::move(extra), 1, 1);
      }
    }
    return changed(particles, &ParticleBlock::mass,
                   [&](std::size_t i, const Particle& one) { return gains[i] * one.mass; });
  }

private:
  double goalOf(const Particle& one, double weight) const {
    const double filling = weightOf(one, Weighting::Volume) / volumeOfCube(one.radius, dimensions_);
    const double spacing = sideOfCube(std::clamp(filling, 0.0, 1.0), dimensions_);
    const double ownShare = std::clamp(filling * peak_ / weight, 0.0, 1.0);
    return style_.level * (1 + marginOfSheet * spacing * spacing + marginOfDrop * ownShare);
  }

  Sampler sampler_;
  Summing summing_;
  SurfaceStyle style_;
  int dimensions_;
  double peak_;
};

}  // namespace

void SurfaceStyle::check() const {
  if (!(level > 0 && std::isfinite(level))) {
    throw Error("Level is " + roughly(level) + ". Set it above 0: the usual one is 0.5.");
  }
  if (!(smoothing >= 0 && smoothing <= 1)) {
    throw Error("Smoothing is " + roughly(smoothing) + ". Set it from 0 to 1.");
  }
}

ParticleSet shapedForSurface(const ParticleSet& own, const FieldSettings& settings,
                             const std::optional<Plane>& plane, const SurfaceStyle& style,
                             const Progress& progress) {
  if (!style.keepDrops && style.smoothing == 0) {
    return own;
  }
  style.check();
  const Shaper shaper(settings, plane, style, progress);
  const std::vector<double> before = style.keepDrops ? std::vector<double>() : shaper.weightsOf(own, 0, 0.2);
  return shaper.raised(style.smoothing > 0 ? shaper.widened(own) : own, before);
}

}  // namespace sph
