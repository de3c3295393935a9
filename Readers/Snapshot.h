#pragma once

#include <set>

#include "Core/Platform/Bytes.h"
#include "Readers/Format.h"

namespace sph::readers {

/// Values in memory, row after row.
struct Array {
  Number type = Number::Float64;
  std::size_t components = 1;
  Bytes bytes{};
  Labels labels = {};
};

/// What to read.
struct Request {
  /// A type of the file, `everyType`, or `gasType` for the default.
  std::string type = gasType;
  std::set<std::string> skippedArrays;
  /// The pieces are consecutive, and together hold each particle once.
  std::uint32_t piece = 0;
  std::uint32_t pieceCount = 1;
  Progress progress = {};
};

/// Every piece has the same arrays, conventions and warnings, even an empty one.
struct Particles {
  std::uint64_t count = 0;
  Array positions{Number::Float32, 3};
  std::map<std::string, Array> arrays;
  Conventions conventions;
  Notes units, originalNames;
  /// The name of each number in the array of types.
  Notes typeNames;
  std::vector<std::string> warnings;
};

/// One snapshot, in any format and any number of files. Opening checks the structure of all its files, and
/// `read` fetches the values. Both throw Error. No file stays open, and none is written.
class Snapshot {
public:
  /// `path` is any one of the snapshot's files.
  explicit Snapshot(const std::string& path, const Query& query = {});
  Snapshot(const std::string& path, const Format& format, const Query& query = {});

  double time() const { return time_; }
  /// The particle types that occur, in the order of the file.
  std::vector<std::string> types() const;
  /// The arrays of all types.
  std::set<std::string> arrayNames() const;

  /// A type that does not occur gives no particles and a warning.
  Particles read(const Request& request) const;

private:
  std::string path_;
  double time_ = 0;
  Conventions conventions_;
  Notes units_, originalNames_;
  std::vector<Block> blocks_;
  std::vector<std::string> warnings_;
};

}  // namespace sph::readers
