#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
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

/// The file `name` in the first of some folders that has it. They are relative to that of `path`.
inline std::optional<std::string> findBeside(const std::string& path, const std::string& name,
                                             std::initializer_list<const char*> folders) {
  for (const char* folder : folders) {
    const std::filesystem::path file = std::filesystem::path(path).parent_path() / folder / name;
    if (std::error_code error; std::filesystem::is_regular_file(file, error)) {
      return file.string();
    }
  }
  return std::nullopt;
}

}  // namespace sph::readers
