#include "Testing/Support/Folder.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>

namespace sph::test {

Folder::Folder() : path_((std::filesystem::temp_directory_path() / "sph données XXXXXX").string()) {
  if (mkdtemp(path_.data()) == nullptr) {
    throw std::runtime_error("cannot make " + path_);
  }
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Folder::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::remove(path(name));  // overwriting makes some file systems wait for the disk
  if (!(std::ofstream(path(name), std::ios::binary) << bytes << std::flush)) {
    throw std::runtime_error("cannot write " + path(name));
  }
  return path(name);
}

std::string Folder::read(const std::string& name) const {
  std::ifstream file(path(name), std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace sph::test
