#pragma once

#include <string>

namespace sph {

/// The contents of a regular file. Throws `Error` with the cause alone, for the caller to put in context.
std::string readSmallFile(const std::string& path, int maxMebibytes);

}  // namespace sph
