#pragma once

#include <string>

namespace sph {

/// Moves the whole letters of `bytes` to the end of `text`, as UTF-8. False if it stops at an invalid one.
/// The encoding has the name that iconv gives it, such as "UTF-16LE" or "CP1252".
bool decode(const char* encoding, std::string& bytes, std::string& text);

}  // namespace sph
