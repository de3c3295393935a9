#include "Core/Tables/SmallFile.h"

#include <cerrno>
#include <filesystem>
#include <fstream>

#include "Core/Error.h"

namespace sph {

std::string readSmallFile(const std::string& path, int maxMebibytes) {
  std::error_code failure;
  const std::uintmax_t size = std::filesystem::file_size(path, failure);
  if (failure) {
    throw Error(failure == std::errc::not_supported ? "it is not a regular file" : failure.message());
  }
  if (size > static_cast<std::uintmax_t>(maxMebibytes) << 20) {
    throw Error("it is larger than the limit of " + std::to_string(maxMebibytes) + " MiB");
  }
  std::string bytes(size, '\0');
  errno = EIO;  // Stands if the file merely ends early.
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size))) {
    throw Error(std::generic_category().message(errno));
  }
  return bytes;
}

}  // namespace sph
