#pragma once

#include <bitset>
#include <charconv>
#include <cstdio>
#include <string>

// What standard C++17 lacks, or what some standard libraries do. A port to another system starts here.

#ifndef __SIZEOF_INT128__
#error "SPHVolume needs 128-bit integers. Build it with GCC or Clang for a 64-bit processor."
#endif

namespace sph {

__extension__ using Word128 = unsigned __int128;
__extension__ using Signed128 = __int128;

/// As std::from_chars, but a number beyond a double's range is no error: it becomes 0 or infinite.
std::from_chars_result readDouble(const char* first, const char* last, double& value);

/// Waits until what was written is on the disk. Returns false, with errno set, if that fails.
bool flushToDisk(std::FILE* file);

/// Asks the system for large pages in memory that is still untouched. A fault for each small page would take
/// longer than filling it.
void adviseLarge(void* memory, std::size_t bytes);

/// Lets the system take back the pages within a piece of memory, whose content is then lost.
void releasePages(void* memory, std::size_t bytes);

std::string hostName();

using Cores = std::bitset<1024>;
/// The cores on which this process may run.
Cores allowedCores();

}  // namespace sph
