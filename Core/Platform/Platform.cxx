#include "Core/Platform/Platform.h"

#include <fast_float/fast_float.h>
#include <unistd.h>

#ifdef __linux__
#include <sched.h>
#include <sys/mman.h>
#endif

#include <array>
#include <cstdint>
#include <thread>

namespace sph {

std::from_chars_result readDouble(const char* first, const char* last, double& value) {
  const auto result = fast_float::from_chars(first, last, value);
  // Only the library's later versions report the range, and they set the value all the same.
  return {result.ptr, result.ec == std::errc::result_out_of_range ? std::errc() : result.ec};
}

bool flushToDisk(std::FILE* file) {
  return std::fflush(file) == 0 && fsync(fileno(file)) == 0;
}

#ifdef __linux__
static void adviseWholePages(void* memory, std::size_t bytes, std::size_t page, int advice) {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % page;
  if (bytes >= skipped + page) {
    madvise(static_cast<char*>(memory) + skipped, (bytes - skipped) / page * page, advice);
  }
}

void adviseLarge(void* memory, std::size_t bytes) {
  adviseWholePages(memory, bytes, std::size_t{2} << 20, MADV_HUGEPAGE);
}

void releasePages(void* memory, std::size_t bytes) {
  constexpr std::size_t largestSmallPage = 1 << 16;
  adviseWholePages(memory, bytes, largestSmallPage, MADV_DONTNEED);
}
#else
void adviseLarge(void*, std::size_t) {}
void releasePages(void*, std::size_t) {}
#endif

std::string hostName() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

Cores allowedCores() {
  Cores cores;
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    for (std::size_t core = 0; core < cores.size(); ++core) {
      cores[core] = CPU_ISSET(core, &allowed);
    }
    return cores;
  }
#endif
  const std::size_t count = std::thread::hardware_concurrency();
  for (std::size_t core = 0; core < cores.size(); ++core) {
    cores[core] = core < count;
  }
  return cores;
}

}  // namespace sph
