#pragma once

#include <cmath>
#include <limits>
#include <tuple>
#include <vector>

#include "Core/Field/Particle.h"

namespace sph {

/// Particles as they are read have their smoothing length in `radius`, and this where the data give no
/// smoothing length, mass or density.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

inline bool known(double member) {
  return !std::isnan(member);
}

/// What the data or the user give for every particle of a block.
struct Stored {
  bool length = false, mass = false, density = false;

  bool volume() const { return mass && density; }
  bool all() const { return length && volume(); }
  int bits() const { return int{length} + 2 * int{mass} + 4 * int{density}; }
};

/// Names a block on all ranks, and in every time step.
struct BlockKey {
  int dataSet = 0;
  unsigned block = 0;
  Stored stored;

  auto order() const { return std::tuple(dataSet, block, stored.bits()); }
  bool operator<(const BlockKey& other) const { return order() < other.order(); }
  bool operator==(const BlockKey& other) const { return order() == other.order(); }
};

/// Particles as they are read, block after block. All ranks list the same blocks, also those of which they
/// hold nothing.
struct Blocks {
  struct Run {
    BlockKey key;
    std::size_t first = 0, count = 0;  ///< on this rank
    std::size_t total = 0;             ///< on all
  };
  /// Some of the runs, by ascending index.
  using Group = std::vector<std::size_t>;

  Particles particles;
  std::vector<Run> runs;

  template <typename Predicate>
  Group where(Predicate predicate) const {
    Group group;
    for (std::size_t index = 0; index < runs.size(); ++index) {
      if (runs[index].total > 0 && predicate(runs[index].key)) {
        group.push_back(index);
      }
    }
    return group;
  }
  std::size_t total(const Group& group) const;
  /// The group's particles: `particles` itself if that is all of them, and else a copy in `storage`.
  const Particles& of(const Group& group, Particles& storage) const;
  /// Adds the blocks of another data set.
  void append(Blocks other, int dataSet);
};

}  // namespace sph
