#pragma once

#include "Core/Resample/Sampler.h"

namespace sph {

/// The most points that one result may have, and the most numbers at them.
inline constexpr std::size_t maxPoints = std::size_t{1} << 28, maxNumbers = std::size_t{1} << 30;

/// Memory for some consecutive sums at each slot.
struct SumTable {
  double* numbers;
  int columns;
};

/// The sums over the particles of all ranks, which ask for the same places together.
struct Summing {
  const Sampler& sampler;
  const Ranks& ranks;
  Progress progress;

  /// The same, for the work between two shares of the progress.
  Summing during(double from, double to) const;

  /// Overwrites `tables`, which have `slots` rows and together a column for each sum. Throws Error if the
  /// progress aborts it.
  void sum(const Places& places, std::size_t slots, const Summands& summands,
           const std::vector<SumTable>& tables) const;
  /// The sum of (m / density) W at each slot, and `withGradient` three more numbers.
  std::vector<double> weights(const Places& places, std::size_t slots, bool withGradient = false) const;
  /// The same at points of which each rank has others.
  std::vector<double> weightsAtOwn(const std::vector<Vector>& points) const;
};

/// Replaces numbers by their sums over all ranks.
void addAcross(const Ranks& ranks, double* numbers, std::size_t count);

/// Throws the Error of work that its progress has aborted.
[[noreturn]] void failAborted();

}  // namespace sph
