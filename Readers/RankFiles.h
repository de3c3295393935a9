#pragma once

#include "Readers/Format.h"

namespace sph::readers {

/// Finds the files that the ranks of one run wrote, for the codes whose files do not say that they are parts.
class RankFinder {
public:
  explicit RankFinder(Progress progress) : progress_(std::move(progress)) {}

  /// The steps of a file, each with the files of all ranks. Empty if it stands alone.
  /// Its name must differ from theirs in one number, which counts from 0. Their times must be the same, and
  /// their particles not.
  std::vector<Step> stepsOf(const std::string& path, const Format& format);
  /// Parses each file only once.
  const Part& headerOf(const std::string& path, const Format& format);

private:
  /// The steps of a file, or its one snapshot. Empty if it cannot be read.
  std::vector<Step> ownSteps(const std::string& path, const Format& format);

  Progress progress_;
  std::map<std::string, Part> headers_;
  std::optional<std::size_t> rankNumber_;  ///< which number in a name was last found to count the ranks
};

/// Gives the parts' arrays of text one list of labels.
void shareLabels(std::vector<Part>& parts);

}  // namespace sph::readers
