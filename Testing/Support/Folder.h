#pragma once

#include <string>

namespace sph::test {

/// A temporary folder with spaces and accents in its name.
class Folder {
public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  std::string path(const std::string& name) const { return path_ + '/' + name; }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;

private:
  std::string path_;
};

}  // namespace sph::test
