#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

namespace sph::readers {

/// The paths of the regular files in a folder that are not hidden, in the order of their names.
inline std::vector<std::string> filesIn(const std::string& folder) {
  std::vector<std::string> paths;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error)) {
    if (std::error_code ignored;
        entry->is_regular_file(ignored) && entry->path().filename().string()[0] != '.') {
      paths.push_back(entry->path().string());
    }
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

}  // namespace sph::readers
