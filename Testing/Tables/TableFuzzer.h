#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

/// Loads the bytes as a table, as they are and resealed, and uses what loads. Only `sph::Error` may result.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace sph {

/// Corrects a table file's length and checksum, so that damage elsewhere reaches the parser.
std::string reseal(std::string bytes);

}  // namespace sph
