#pragma once

#include "Readers/Format.h"

namespace sph::readers {

/// Whether some parser knows the file's content, and is sure that it holds particles.
bool isSnapshot(const std::string& path);

/// The parser for a file's content. Throws Error if there is none.
const Format& formatOf(const std::string& path);

/// Whether the name is like NAME.3 or NAME.3.hdf5, with a number below `fileCount`.
bool hasPartNumber(const std::string& path, std::uint64_t fileCount);

/// Parses all files of the snapshot that `path` belongs to, and checks that they belong together.
std::vector<Part> parseParts(const std::string& path, const Format& format, const Query& query);

struct TimeStep {
  double time;
  std::string path;
  /// Which snapshot, if the file has several.
  std::optional<Step> step = {};
};

/// The snapshots among `paths` in the order of their times, from their headers alone. A folder stands for the
/// snapshots in it, with step_2 before step_10. Several parts of one snapshot make one step. Where times
/// repeat or are not stored, the steps are numbered instead. Files that cannot be read are left out with a
/// warning. If that is all of them, throws Error.
std::vector<TimeStep> timeSeries(const std::vector<std::string>& paths, std::vector<std::string>& warnings,
                                 const Progress& progress = {});

}  // namespace sph::readers
