#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace sph {

/// A file that is replaced in one step, so that a failed or interrupted run leaves the old one whole.
class OutputFile {
public:
  /// Throws `Error` at once if `path` cannot be written, before any work is spent.
  explicit OutputFile(const std::string& path);

  void write(std::string_view bytes) const;

private:
  /// Writes a new file beside the target, and returns its path.
  std::string writeDraft(std::string_view bytes) const;
  [[noreturn]] void fail(const std::string& cause) const;

  std::filesystem::path path_;
};

}  // namespace sph
