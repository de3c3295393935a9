#pragma once

#include <string>
#include <tuple>

#include "Core/Geometry.h"
#include "Core/Particles/Numbers.h"

namespace sph {

/// Stands for a smoothing length, mass or density that the data do not give.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

inline bool known(double number) {
  return !std::isnan(number);
}
inline bool known(const Numbers& numbers) {
  return numbers.isArray() || known(numbers[0]);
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

/// A named array that particles carry beside their geometry.
struct Attribute {
  static constexpr int magnitude = -1;

  std::string name;
  std::vector<Numbers> components;  ///< none where a block lacks it
};

/// Places in a `ParticleSet`, or rows of a block. They ascend.
using Indices = std::vector<std::uint32_t>;

/// Particles that share their arrays. A copy shares them too.
struct ParticleBlock {
  BlockKey key;
  std::size_t count = 0;  ///< on this rank
  std::size_t total = 0;  ///< on all, as `validated` found it

  Numbers x, y, z;
  Numbers radius{missing};  ///< the smoothing length, until the conventions are applied
  Numbers mass{missing}, density{missing};
  Numbers population{missing};  ///< the type that the data give, until the conventions number them
  std::vector<Attribute> attributes;
  Numbers value, opacityValue;  ///< the fields that are summed, as chosen among the attributes

  std::shared_ptr<const Indices> rows;                ///< of the particles, unless they are the first `count`
  std::shared_ptr<const std::vector<Vector>> shifts;  ///< of periodic images, one for each particle

  std::size_t rowOf(std::size_t particle) const { return rows ? (*rows)[particle] : particle; }
};

}  // namespace sph
