#include "LUTGenerator/OutputFile.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <random>

#include "Core/Error.h"
#include "Core/Platform/Platform.h"

namespace sph {

OutputFile::OutputFile(const std::string& path) : path_(path) {
  std::error_code absent;
  const std::filesystem::file_status status = std::filesystem::status(path_, absent);
  if (exists(status)) {
    if (!is_regular_file(status)) {
      fail("it is not a regular file");
    }
    path_ = canonical(path_);  // Writes through a link.
  } else if (!path_.has_filename()) {
    fail("it has no file name");
  }
  std::remove(writeDraft("").c_str());
}

void OutputFile::write(std::string_view bytes) const {
  const std::string draft = writeDraft(bytes);
  if (std::rename(draft.c_str(), path_.c_str()) != 0) {
    fail(std::strerror(errno) + (", so the table is left in \"" + draft + '"'));
  }
}

std::string OutputFile::writeDraft(std::string_view bytes) const {
  std::string draft = path_.string() + ".draft" + std::to_string(std::random_device()());
  std::FILE* file = std::fopen(draft.c_str(), "wbx");
  if (file == nullptr) {
    fail(std::strerror(errno));
  }
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && flushToDisk(file);
  if (std::fclose(file) != 0 || !written) {
    const std::string cause = std::strerror(errno);
    std::remove(draft.c_str());
    fail(cause);
  }
  return draft;
}

void OutputFile::fail(const std::string& cause) const {
  throw Error("cannot write \"" + path_.string() + "\": " + cause + ". Choose another --output.");
}

}  // namespace sph
