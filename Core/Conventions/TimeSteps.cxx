#include "Core/Conventions/TimeSteps.h"

namespace sph {
namespace {

/// An inlet starts with a few particles, which tell little.
bool outgrows(std::size_t particles, const Estimates& kept) {
  constexpr std::size_t ample = 10'000;
  return kept.particles < ample && particles >= 4 * kept.particles;
}

bool differ(double a, double b) {
  return std::abs(a - b) > 0.1 * std::max(a, b);
}

bool givesWay(const Estimates& kept, const Estimates& fresh) {
  const bool proven = kept.guessed && !fresh.guessed;
  const bool compressed = kept.guessed && kept.constantRadius > 0 && fresh.constantRadius == 0 &&
                          fresh.packedSpacing < 0.6 * kept.packedSpacing;
  const bool better = outgrows(fresh.particles, kept) && (kept.guessed || !fresh.guessed) &&
                      (differ(kept.constantRadius, fresh.constantRadius) ||
                       differ(kept.volumePerRadiusCubed, fresh.volumePerRadiusCubed));
  return proven || compressed || better;
}

/// What holds after a step that by itself gives `fresh`.
Conventions reconciled(const Conventions& kept, Conventions fresh) {
  if (!fresh.estimates.empty() && fresh.dimensions != kept.dimensions) {
    return fresh;
  }
  bool comparable = false, outgrown = false;
  for (const auto& [key, estimates] : fresh.estimates) {
    if (const auto old = kept.estimates.lower_bound(key); kept.estimates.count(key) > 0) {
      comparable = true;
      outgrown = outgrown || outgrows(estimates.particles, old->second);
    }
  }
  if (fresh.estimates.empty()) {
    return kept.choice.kernel ? kept : fresh;
  }
  const bool proven = kept.choice.guessed ? !fresh.choice.guessed
                                          : !kept.choice.densityMismatch && fresh.choice.densityMismatch &&
                                                !fresh.choice.guessed;
  const bool newKernel = !comparable || proven || (kept.choice.guessed && outgrown);
  if (newKernel && (fresh.choice.kernel != kept.choice.kernel ||
                    fresh.choice.supportFactor != kept.choice.supportFactor)) {
    return fresh;
  }
  if (!newKernel) {
    fresh.choice = kept.choice;
  }
  for (auto& [key, estimates] : fresh.estimates) {
    if (const Estimates* old = kept.find(key, estimates.kind); old && !givesWay(*old, estimates)) {
      Estimates staying = *old;
      staying.kind = estimates.kind;
      staying.particles = outgrows(estimates.particles, *old) ? estimates.particles : old->particles;
      estimates = staying;
    }
  }
  // A block may come back.
  const auto present = fresh.estimates;
  std::copy_if(kept.estimates.begin(), kept.estimates.end(),
               std::inserter(fresh.estimates, fresh.estimates.end()),
               [&](const auto& entry) { return present.count(entry.first) == 0; });
  return fresh;
}

}  // namespace

bool isFinal(const Conventions& kept, const BlockTotals& totals) {
  return !kept.guessed() && std::all_of(totals.begin(), totals.end(), [&](const auto& block) {
    const auto [found, last] = kept.estimates.equal_range(block.first);
    return found != last && (block.first.stored.all() || !outgrows(block.second, found->second));
  });
}

void study(const ParticleSet& particles, Given given, const Ranks& ranks, Findings& findings) {
  Conventions& kept = findings.conventions;
  Shape& shape = findings.shape;
  if (shape.dimensions < 3 && given.dimensions < 3) {
    // Few codes have a support of other than one to three smoothing lengths.
    const Shape found = shapeOf(particles, given.supportFactor > 0 ? given.supportFactor : 2, ranks);
    shape = found.dimensions > shape.dimensions ? found : shape;
  }
  if (given.dimensions > 0) {
    shape = {given.dimensions, shape.normal};
  }
  given.dimensions = shape.dimensions == 2 ? 2 : 3;
  if (const auto axis = axisAlong(shape.normal); axis && given.dimensions == 2 && given.periodicBox) {
    given.periodicBox->high[*axis] = infinity;
  }
  BlockTotals totals;
  for (const ParticleBlock& block : particles.blocks()) {
    totals[block.key] = block.total;
  }
  if (!kept.choice.kernel || kept.dimensions != given.dimensions || !isFinal(kept, totals)) {
    kept = reconciled(kept, findConventions(particles, given, ranks));
  }
}

}  // namespace sph
