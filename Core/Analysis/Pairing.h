#pragma once

#include "Core/Analysis/Bodies.h"

namespace sph {

/// Finds the particles of an earlier step again in a later one, on whichever rank they then are. An ID that a
/// step repeats tells nothing, so such particles get no partner. All ranks make the same calls.
class Pairing {
public:
  Pairing(const Identifiers& earlier, const Identifiers& later, const Ranks& ranks);

  /// For each earlier particle of this rank, its partner's number among the `later` ones, or NaN.
  std::vector<double> ofPartners(const std::vector<double>& later) const;
  /// The later particles of this rank that have no partner.
  const Indices& newcomers() const { return newcomers_; }
  /// On all ranks.
  std::size_t pairs() const { return pairs_; }
  std::size_t repeated() const { return repeated_; }

private:
  Ranks ranks_;
  std::size_t earlierCount_, pairs_ = 0, repeated_ = 0;
  std::vector<Indices> sent_;  ///< the later particles whose partners each rank has
  Indices received_;           ///< the earlier ones, in the order in which their partners' numbers arrive
  Indices newcomers_;
};

}  // namespace sph
