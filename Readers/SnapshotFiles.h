#pragma once

#include "Readers/Format.h"

namespace sph::readers {

/// Whether some parser knows the file's content.
bool isSnapshot(const std::string& path);

/// The parser for a file's content. Throws Error if there is none.
const Format& formatOf(const std::string& path);

/// Parses all files of the snapshot that `path` belongs to, and checks that they belong together.
std::vector<Part> parseParts(const std::string& path, const Format& format);

struct TimeStep {
  double time;
  std::string path;
};

/// The snapshots among `paths` in the order of their times, from their headers alone.
/// Several parts of one snapshot make one step. Where times repeat, the steps are numbered instead.
/// Files that cannot be read are left out with a warning. If that is all of them, throws Error.
std::vector<TimeStep> timeSeries(const std::vector<std::string>& paths, std::vector<std::string>& warnings);

}  // namespace sph::readers
