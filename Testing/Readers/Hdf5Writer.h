#pragma once

#include <map>

#include "Testing/Readers/Writers.h"

namespace sph::readers::test {

/// An attribute or a data set.
struct Hdf5Item {
  /// b, h, i, l: integers of 1, 2, 4, 8 bytes, and B, H, I, L without sign. f, d: reals. F: a big-endian
  /// real. z: a compressed real. n: a double with SWIFT's mantissa of 9 bits.
  /// s, v: a string of fixed or variable length. m: a virtual data set that maps
  /// the same name in the file `text`.
  char kind = 'd';
  std::vector<std::uint64_t> shape = {};
  /// Repeated to fill the shape. With none, nothing is stored.
  std::vector<double> values = {};
  std::string text = {};
};

/// Items by name: "group/dataSet" or "group@attribute".
using Hdf5Items = std::map<std::string, Hdf5Item>;

/// Leaves out what the library refuses, and stores no values for items larger than `mostValues`.
std::string writeHdf5(const std::string& path, const Hdf5Items& items, double mostValues = 1e9);

/// One item to a line, so that a fuzzer's bytes describe a well-formed file. Any text decodes to something.
std::string encode(const Hdf5Items& items);
Hdf5Items decode(const std::string& text);

/// Gas and dark matter, whose mass is in the header. All parts have the same counts.
Hdf5Items gadgetItems(std::uint64_t gas = 10, std::uint64_t files = 1, std::uint64_t part = 0);
Hdf5Items swiftItems(std::uint64_t gas = 10);
/// The particles of a mixed PhantomFile, and one sink.
Hdf5Items phantomItems(std::uint64_t particles = 10);

}  // namespace sph::readers::test
