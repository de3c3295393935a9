#pragma once

#include <string>
#include <vector>

#include "Readers/Format.h"

namespace sph::readers::test {

/// A parser, and how a fuzzer's bytes become its files.
struct FuzzTarget {
  std::string name;
  const Format* format;
  /// The input is cut into these files at each separator. The first is opened, or its snapshot if it is in a
  /// folder.
  std::vector<std::string> files;
  /// The bytes describe an HDF5 file's contents. So the parser is fuzzed, and not libhdf5's decoder.
  bool isHdf5;
  std::vector<std::string> seeds;
  /// Makes a file of its share of the input, where a checksum would stop every mutation.
  std::string (*wrap)(const std::string&) = nullptr;
};

const std::vector<FuzzTarget>& fuzzTargets();

/// Reads every type, whole and in pieces, and says whether the input was accepted.
/// A refusal by sph::Error is fine. Inconsistent results throw std::logic_error.
bool exercise(const FuzzTarget& target, const std::string& input);

}  // namespace sph::readers::test
