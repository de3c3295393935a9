#pragma once

#include "Readers/Pieces.h"

namespace sph::readers {

/// The names in a text that has them between commas, or between blanks if it has no comma.
std::vector<std::string> columnNamesIn(std::string_view text);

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
  bool takesColumnNames() const { return takesColumnNames_; }

  /// A type that does not occur gives no particles and a warning.
  Particles read(const Request& request) const;
  /// The same particles, to be read in pieces. One of a compressed file is at least a chunk. The default fits
  /// a core's cache.
  Pieces pieces(const Request& request, std::uint64_t rowsPerPiece = 1 << 15) const;

private:
  Selection select(const Request& request) const;

  std::string path_;
  double time_ = 0;
  bool takesColumnNames_ = false;
  Description description_;
  std::string assumedUnits_;
  std::vector<Block> blocks_;
};

}  // namespace sph::readers
