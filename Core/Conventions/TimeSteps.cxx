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

}  // namespace

bool isFinal(const Conventions& kept, const std::vector<Blocks::Run>& runs) {
  return !kept.guessed() && std::all_of(runs.begin(), runs.end(), [&](const Blocks::Run& run) {
    const auto found = kept.estimates.find(run.key);
    return found != kept.estimates.end() && (run.key.stored.all() || !outgrows(run.total, found->second));
  });
}

Conventions reconciled(const Conventions& kept, Conventions fresh) {
  if (!fresh.estimates.empty() && fresh.dimensions != kept.dimensions) {
    return fresh;
  }
  bool comparable = false, outgrown = false;
  for (const auto& [key, estimates] : fresh.estimates) {
    if (const auto old = kept.estimates.find(key); old != kept.estimates.end()) {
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
  for (const auto& [key, old] : kept.estimates) {
    Estimates& estimates = fresh.estimates.emplace(key, old).first->second;
    if (!givesWay(old, estimates)) {
      const std::size_t particles =
          std::max(old.particles, outgrows(estimates.particles, old) ? estimates.particles : 0);
      estimates = old;
      estimates.particles = particles;
    }
  }
  return fresh;
}

}  // namespace sph
