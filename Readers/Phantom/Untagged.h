#pragma once

#include <cstddef>
#include <string>

// Old dumps of Phantom and sphNG have no tags, and keep each value in a fixed place.
namespace sph::readers {

struct DumpVariant {
  /// A dump's values come sorted into eight kinds: five of integers, then three of reals.
  enum Kind : std::size_t { Integer = 0, Byte = 1, Real = 5, Single = 6, Double = 7, KindCount = 8 };

  bool ofPhantom = true;
  bool small = false;
  bool tagged = true;

  /// The tag that the header's value `index`, among `count` of its kind, would have. Empty if it is of no
  /// use.
  std::string headerTag(std::size_t kind, std::size_t index, std::size_t count) const;
  /// The same for an array in one of the groups. One that is not known is named by its place.
  std::string arrayTag(std::size_t group, std::size_t kind, std::size_t index, std::size_t count) const;
};

}  // namespace sph::readers
